description: Three slopes, bent to the left of f.
reference: Gomory and Johnson, T-space and cutting planes, 2003, Theorem 8.
parameters: [f, lambda_1, lambda_2]
test_point: {f: 4/5, lambda_1: 4/9, lambda_2: 2/3}
symbols: {s_pos: s^+, s_neg: s^-, a1: a'}
let:
  a: lambda_1*f/2
  a1: a + lambda_2*(f - 1)/2
  s_pos: (lambda_1 + lambda_2)/(lambda_1*f + lambda_2*(f - 1))
  s_neg: 1/(f - 1)
breakpoints: [0, a1, a, f - a, f - a1, f, 1]
slopes: [s_pos, s_neg, 1/f, s_neg, s_pos, s_neg]
claims:
  - name: Gomory-Johnson
    if:
      - 0 <= lambda_1 <= 1/2
      - 0 <= lambda_2 <= 1
      - 0 < lambda_1*f + lambda_2*(f - 1)
    then: extreme
