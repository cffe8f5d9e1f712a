model: dual-feasible
description: CCM_1, of Carlier, Clautiaux and Moukrim. The steps ⌊cx⌋/⌊c⌋ below 1/2, and their mirror image above.
reference: Alves, Clautiaux, de Carvalho and Rietz, Dual-feasible functions for integer programming and combinatorial optimization, 2016.
parameters: [c]
test_point: {c: 7/2}
domain: [1 <= c < 10]
let:
  n: floor(c)
  m: ceil(c/2) - 1
breakpoints:
  - 0
  - {repeat: m, index: i, items: [(i + 1)/c]}
  - 1/2
  - {repeat: m, index: i, items: [1 - (m - i)/c]}
  - 1
values:
  - 0
  - {repeat: m, index: i, items: [{left: i/n, at: (i + 1)/n}]}
  - {left: m/n, at: 1/2, right: 1 - m/n}
  - {repeat: m, index: i, items: [{at: 1 - (m - i)/n, right: 1 - (m - i - 1)/n}]}
  - 1
claims:
  - name: Published extremality
    if: [c >= 1]
    then: extreme
