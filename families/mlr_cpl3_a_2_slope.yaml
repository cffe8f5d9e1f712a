description: >-
  Case a, inferred from the compendium's function: cpl3_5, which is gmic for every z.
reference: Miller, Li and Richard 2008, in the compendium of cutgeneratingfunctionology.
parameters: [f]
test_point: {f: 3/13}
breakpoints: [0, f, 1]
values: [0, 1, 0]
claims:
  - name: Theorem
    iff: [0 < f < 1]
    then: extreme
