model: dual-feasible
description: DG_1. It has the limits of LL_1, and at each jump the value of BJ_1.
reference: Alves, Clautiaux, de Carvalho and Rietz, Dual-feasible functions for integer programming and combinatorial optimization, 2016.
parameters: [c]
integers: {k: 2..6}
test_point: {c: 5/2, k: 3}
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
      - repeat: k
        index: j
        items: [{left: (i + j/k)/n, at: (i + j/(k - 1))/n, right: (i + (j + 1)/k)/n}]
  - 1
claims:
  - name: Published maximality
    if: [k*beta >= 1]
    then: maximal
  - name: Maximality
    iff: [k*beta >= 1]
    then: maximal
  - name: Theorem
    iff: [k*beta >= 1, c > 2 or k = 2 or k = 3 and beta < 1/2]
    then: extreme
