description: >-
  Case r, inferred from the compendium's function: cpl3_1, which holds case o too.
reference: Miller, Li and Richard 2008, in the compendium of cutgeneratingfunctionology.
parameters: [f, z]
test_point: {f: 3/7, z: 1/7}
domain: [f + 4*z <= 1]
let: {theta1: 1/2}
breakpoints: [0, f, f + z, 1 - z, 1]
values: [0, 1, (f + z - theta1)/f, (theta1 - z)/f, 0]
claims:
  - name: Theorem
    iff: [1 <= 2*f + 2*z]
    then: extreme
