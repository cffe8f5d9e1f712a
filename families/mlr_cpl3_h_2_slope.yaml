description: >-
  Case h, inferred from the compendium's function: cpl3_2.
reference: Miller, Li and Richard 2008, in the compendium of cutgeneratingfunctionology.
parameters: [f, z]
test_point: {f: 1/4, z: 1/6}
let: {theta: 1/4}
breakpoints: [0, f, f + 2*z, 1 - 2*z, 1]
values: [0, 1, (f + 2*z - 2*theta)/f, (2*theta - 2*z)/f, 0]
claims:
  - name: Theorem
    iff: [1 <= 2*f + 4*z]
    then: extreme
