description: >-
  Case o, inferred from the compendium's function: cpl3_1 on the line 2f + 2z = 1.
reference: Miller, Li and Richard 2008, in the compendium of cutgeneratingfunctionology.
parameters: [f]
test_point: {f: 3/8}
domain: [f + 4*z <= 1]
let: {z: 1/2 - f, theta1: 1/2}
breakpoints: [0, f, f + z, 1 - z, 1]
values: [0, 1, (f + z - theta1)/f, (theta1 - z)/f, 0]
claims:
  - name: Theorem
    iff: [1/3 <= f < 1/2]
    then: extreme
