model: dual-feasible
description: (bx − λπ(bx))/(b − λ), where π is gj_forward_3_slope for f = frac(b), and λ makes the first piece flat.
reference: Köppe and Wang, Structure and interpretation of dual-feasible functions, 2017.
parameters: [b, lambda_1, lambda_2]
test_point: {b: 19/5, lambda_1: 4/9, lambda_2: 2/3}
domain: [0 < b < 5, 0 < lambda_1 < 1, lambda_2 > 0, a1 > 0]
symbols: {a1: a'}
let:
  n: floor(b)
  r: b - n
  a: lambda_1*r/2
  a1: a - lambda_2*(1 - r)/2
  scale: 2*a1/(lambda_1 + lambda_2)
  steep: (b + b*scale/(1 - r))/(b - scale)
  gentle: (b - b*scale/r)/(b - scale)
lengths:
  - {repeat: n, items: [a1/b, (a - a1)/b, (r - 2*a)/b, (a - a1)/b, a1/b, (1 - r)/b]}
  - a1/b
  - (a - a1)/b
  - (r - 2*a)/b
  - (a - a1)/b
  - a1/b
slopes: [{repeat: n, items: [0, steep, gentle, steep, 0, steep]}, 0, steep, gentle, steep, 0]
claims:
  - name: Köppe-Wang
    if: [b > 3, lambda_1 <= 1/2, lambda_2 <= 1]
    then: extreme
  - name: Maximality
    iff: [b < 1 or lambda_2 <= lambda_1 or lambda_1 <= 2/3 and lambda_2 <= 1]
    then: maximal
  - name: Theorem
    iff: [lambda_1 <= 1/2, lambda_2 <= 1, b > 2 or b > 1 and lambda_2 = 1]
    then: extreme
