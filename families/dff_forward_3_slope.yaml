model: dual-feasible
description: (bx − λπ(bx))/(b − λ), where π is gj_forward_3_slope for f = frac(b), and λ makes the first piece flat.
reference: Köppe and Wang, Structure and interpretation of dual-feasible functions, 2017.
parameters: [b, lambda_1, lambda_2]
test_point: {b: 19/5, lambda_1: 4/9, lambda_2: 2/3}
domain: [0 < b < 4, 0 < lambda_1 < 1, 0 < lambda_2 <= 2, a1 > 0]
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
