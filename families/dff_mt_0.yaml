model: dual-feasible
description: MT_0 or f_0, of Martello and Toth. It is 0 below a, the identity from a to 1 − a, and 1 above.
reference: Martello and Toth. The definition is stated from memory, and was checked against no source.
parameters: [a]
test_point: {a: 1/5}
domain: [0 < a <= 1/2]
breakpoints: [0, a, 1 - a, 1]
values: [0, {left: 0, at: a}, {at: 1 - a, right: 1}, 1]
empty_pieces: allow
claims:
  - name: Maximality
    if: [a <= 1/2]
    then: maximal
  - name: Theorem
    iff: [a <= 1/4 or a = 1/2]
    then: extreme
