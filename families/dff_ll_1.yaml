model: dual-feasible
description: LL_1, of Letchford and Lodi. It is BJ_1 with k equal jumps in place of each rising piece.
reference: Alves, Clautiaux, de Carvalho and Rietz, Dual-feasible functions for integer programming and combinatorial optimization, 2016.
parameters: [c]
integers: {k: 2..6}
test_point: {c: 5/2, k: 2}
domain: [1 < c < 5, beta > 0]
let:
  n: floor(c)
  beta: c - n
  step: (1 - beta)/(k - 1)
breakpoints:
  - 0
  - repeat: n
    index: i
    items:
      - {repeat: k, index: j, items: [(i + beta + j*step)/c]}
  - 1
values:
  - 0
  - repeat: n
    index: i
    items:
      - {repeat: k - 1, index: j, items: [{at: (i + j/k)/n, right: (i + (j + 1)/k)/n}]}
      - {left: (i + 1 - 1/k)/n, at: (i + 1)/n}
  - 1
claims:
  - name: Published non-maximality
    if: [c = 3/2, k = 5]
    then: not maximal
  - name: Maximality
    iff: [k = 2, beta >= 1/2]
    then: maximal
  - name: Theorem
    iff: [k = 2, beta >= 1/2]
    then: extreme
