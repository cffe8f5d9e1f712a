description: >-
  Case n, inferred from the compendium's function: cpl3_3, which holds case d too.
reference: Miller, Li and Richard 2008, in the compendium of cutgeneratingfunctionology.
parameters: [f, z]
test_point: {f: 9/25, z: 2/25}
let: {theta1: 2*z/(1 - f), theta2: 0}
breakpoints: [0, f, f + z, f + 2*z, 1 - 2*z, 1 - z, 1]
values:
  - 0
  - 1
  - (f + z - theta1)/f
  - (f + 2*z - theta1 - theta2)/f
  - (theta1 + theta2 - 2*z)/f
  - (theta1 - z)/f
  - 0
claims:
  - name: Theorem
    iff: [2*z <= f, f + 8*z <= 1]
    then: extreme
