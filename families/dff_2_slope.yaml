model: dual-feasible
description: (bx − λπ(bx))/(b − λ), where π is gj_2_slope for f = frac(b), and λ makes the first piece flat.
reference: Köppe and Wang, Structure and interpretation of dual-feasible functions, 2017.
parameters: [b, lambda_1]
test_point: {b: 18/5, lambda_1: 1/6}
domain: [0 < b < 5, lambda_1 > 0, flat > 0]
let:
  n: floor(b)
  r: b - n
  flat: (r - lambda_1*(1 - r))/2
  scale: 2*flat/(1 + lambda_1)
  up: (b + b*scale/(1 - r))/(b - scale)
lengths:
  - {repeat: n, items: [flat/b, lambda_1*(1 - r)/b, flat/b, (1 - r)/b]}
  - flat/b
  - lambda_1*(1 - r)/b
  - flat/b
slopes: [0, {repeat: 2*n + 1, items: [up, 0]}]
claims:
  - name: Köppe-Wang
    if: [b > 3, lambda_1 <= 1]
    then: extreme
  - name: Maximality
    iff: [b < 1 or lambda_1 <= 1]
    then: maximal
  - name: Theorem
    iff: [lambda_1 <= 1, b > 2 or b > 1 and lambda_1 >= 1/2]
    then: extreme
