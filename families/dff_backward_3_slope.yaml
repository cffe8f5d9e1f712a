model: dual-feasible
description: (bx − rπ(bx))/(b − r), where r = frac(b), and π is drlm_backward_3_slope with the breakpoints r and t. Its first piece is flat.
reference: After the conversion of Köppe and Wang, applied here to a function of Dey, Richard, Li and Miller.
parameters: [b, t]
test_point: {b: 31/10, t: 1/5}
domain: [1 < b < 5, 0 < r < t < (1 + r)/2]
let:
  n: floor(b)
  r: b - n
lengths:
  - r/b
  - {repeat: n, items: [(t - r)/b, (1 + r - 2*t)/b, (t - r)/b, r/b]}
values:
  - 0
  - 0
  - repeat: n
    index: i
    items: [(i + t/(1 + r))/n, (i + 1 - t/(1 + r))/n, (i + 1)/n, (i + 1)/n]
claims:
  - name: Maximality
    if: [b > 1]
    then: maximal
  - name: Theorem
    iff: [b > 2, t <= (1 + r)/4]
    then: extreme
