model: dual-feasible
description: BJ_1, of Burdett and Johnson. Flat pieces alternate with ⌊c⌋ rising ones. An integer c gives the identity.
reference: Alves, Clautiaux, de Carvalho and Rietz, Dual-feasible functions for integer programming and combinatorial optimization, 2016.
parameters: [c]
test_point: {c: 5/2}
domain: [1 <= c < 8]
let:
  n: floor(c)
  beta: c - n
lengths: [beta/c, {repeat: n, items: [(1 - beta)/c, beta/c]}]
slopes: [0, {repeat: n, items: [c/(n*(1 - beta)), 0]}]
empty_pieces: allow
claims:
  - name: Published maximality
    if: [c >= 1]
    then: maximal
  - name: Published extremality
    if: [c >= 2]
    then: extreme
  - name: Published non-extremality
    if: [1 < c < 2]
    then: not extreme
  - name: Theorem
    iff: [c = 1 or c >= 2]
    then: extreme
