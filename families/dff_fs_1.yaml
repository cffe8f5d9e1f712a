model: dual-feasible
description: FS_1. It keeps the multiples of 1/(k + 1), and is ⌊(k + 1)x⌋/k between them.
reference: Alves, Clautiaux, de Carvalho and Rietz, Dual-feasible functions for integer programming and combinatorial optimization, 2016.
integers: {k: 1..10}
test_point: {k: 3}
lengths: [{repeat: k + 1, items: [1/(k + 1)]}]
values:
  - 0
  - {repeat: k, index: i, items: [{left: i/k, at: (i + 1)/(k + 1), right: (i + 1)/k}]}
  - 1
claims:
  - name: Published extremality
    if: [k = 3]
    then: extreme
  - name: Theorem
    if: [k >= 1]
    then: extreme
