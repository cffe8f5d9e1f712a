description: Three slopes, of which one is 0. It was published as extreme, and is not.
reference: K. Chen, Topics in group methods for integer programming, PhD thesis, 2011.
parameters: [f, lambda]
test_point: {f: 1/2, lambda: 8}
let:
  alpha: f/2 - 3/(2*lambda)
  beta: 1/2 - f/2 - 3/(2*lambda)
breakpoints: [0, 1/lambda, 1/lambda + alpha, 2/lambda + alpha, 2/lambda + 2*alpha, f,
  4/lambda + 2*alpha, 4/lambda + 2*alpha + beta, 5/lambda + 2*alpha + beta,
  5/lambda + 2*alpha + 2*beta, 1]
values: [0, 2/3, 2/3, 1/3, 1/3, 1, 2/3, 2/3, 1/3, 1/3, 0]
claims:
  - name: Chen
    if: [0 < f <= 1/2, lambda > 3*max(1/f, 1/(1 - f))]
    then: extreme
    expect: fails
