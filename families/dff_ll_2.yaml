model: dual-feasible
description: LL_2. It is Letchford and Lodi's LL_1 below 1/2, and the mirror image of that above.
reference: Alves, Clautiaux, de Carvalho and Rietz, Dual-feasible functions for integer programming and combinatorial optimization, 2016.
parameters: [c]
integers: {k: 2..6}
test_point: {c: 5/2, k: 3}
domain: [1 < c < 5, beta > 0]
let:
  n: floor(c)
  beta: c - n
  step: (1 - beta)/(k - 1)
  m: floor(c/2)  # whole runs of k jumps below 1/2
  d: (n - 2*m)*floor(k/2)  # further jumps below 1/2
breakpoints:
  - 0
  - repeat: m
    index: i
    items:
      - {repeat: k, index: j, items: [(i + beta + j*step)/c]}
  - {repeat: d, index: j, items: [(m + beta + j*step)/c]}
  - 1/2
  - {repeat: d, index: j, items: [(m + 1 - (d - 1 - j)*step)/c]}
  - repeat: m
    index: i
    items:
      - {repeat: k, index: j, items: [(n - m + i + beta + j*step)/c]}
  - 1
values:
  - 0
  - repeat: m
    index: i
    items:
      - {repeat: k - 1, index: j, items: [{at: (i + j/k)/n, right: (i + (j + 1)/k)/n}]}
      - {left: (i + 1 - 1/k)/n, at: (i + 1)/n}
  - {repeat: d, index: j, items: [{at: (m + j/k)/n, right: (m + (j + 1)/k)/n}]}
  - {left: (m + d/k)/n, at: 1/2, right: 1 - (m + d/k)/n}
  - {repeat: d, index: j, items: [{left: 1 - (m + (d - j)/k)/n, at: 1 - (m + (d - 1 - j)/k)/n}]}
  - repeat: m
    index: i
    items:
      - {at: (n - m + i)/n, right: (n - m + i + 1/k)/n}
      - {repeat: k - 1, index: j, items: [{left: (n - m + i + (j + 1)/k)/n, at: (n - m + i + (j + 2)/k)/n}]}
  - 1
claims:
  - name: Published maximality
    if: [k*beta >= 1]
    then: maximal
  - name: Maximality
    iff: [k*beta >= 1]
    then: maximal
  - name: Theorem
    iff: [k*beta >= 1, c > 2 or k = 2 or (k + 1)*beta < 2]
    then: extreme
