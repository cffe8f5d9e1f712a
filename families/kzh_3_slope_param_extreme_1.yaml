description: Three slopes on six pieces, from a function found by computer search.
reference: >-
  Köppe and Zhou, Toward computer-assisted discovery and automated proofs of cutting plane
  theorems, 2016.
parameters: [f, a, b]
test_point: {f: 6/19, a: 1/19, b: 5/19}
let:
  v: (f^2 + f*a - 3*f*b - 3*a*b + b)/(f^2 + f - 3*f*b)
breakpoints: [0, f, f + a, (1 + f - b)/2, (1 + f + b)/2, 1 - a, 1]
values: [0, 1, v, (f - b)/(2*f), (f + b)/(2*f), 1 - v, 0]
claims:
  - name: Koeppe-Zhou
    if: [0 <= a, 0 <= b <= f, 3*f + 4*a - b - 1 <= 0]
    then: extreme
