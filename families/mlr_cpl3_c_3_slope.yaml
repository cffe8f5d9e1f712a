description: >-
  Case c, inferred from the compendium's function: cpl3_6.
reference: Miller, Li and Richard 2008, in the compendium of cutgeneratingfunctionology.
parameters: [f, z]
test_point: {f: 5/24, z: 1/12}
domain: [f + 4*z <= 1]
let: {theta1: (f + z)/(1 + f)}
breakpoints: [0, f, f + z, 1 - z, 1]
values: [0, 1, (f + z - theta1)/f, (theta1 - z)/f, 0]
claims:
  - name: Theorem
    iff: [3*f + 4*z <= 1]
    then: extreme
