model: dual-feasible
description: VB_2. The steps max(0, ⌈kx⌉ − 1)/(k − 1) below 1/2, and their mirror image above.
reference: Alves, Clautiaux, de Carvalho and Rietz, Dual-feasible functions for integer programming and combinatorial optimization, 2016.
integers: {k: 2..10}
test_point: {k: 4}
let:
  m: ceil(k/2) - 1
breakpoints:
  - 0
  - {repeat: m, index: i, items: [(i + 1)/k]}
  - 1/2
  - {repeat: m, index: i, items: [1 - (m - i)/k]}
  - 1
values:
  - 0
  - {repeat: m, index: i, items: [{at: i/(k - 1), right: (i + 1)/(k - 1)}]}
  - {left: m/(k - 1), at: 1/2, right: 1 - m/(k - 1)}
  - {repeat: m, index: i, items: [{left: 1 - (m - i)/(k - 1), at: 1 - (m - i - 1)/(k - 1)}]}
  - 1
claims:
  - name: Published maximality
    if: [k >= 2]
    then: maximal
  - name: Theorem
    if: [k >= 2]
    then: extreme
