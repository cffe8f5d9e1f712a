description: >-
  Case d, inferred from the compendium's function: cpl3_3 on the line f = 2z.
reference: Miller, Li and Richard 2008, in the compendium of cutgeneratingfunctionology.
parameters: [f]
test_point: {f: 1/6}
let: {z: f/2, theta1: 2*z/(1 - f), theta2: 0}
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
    iff: [f <= 1/5]
    then: extreme
