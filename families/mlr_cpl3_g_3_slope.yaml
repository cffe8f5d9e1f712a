description: >-
  Case g, inferred from the compendium's function: cpl3_7 on the line 2f + 4z = 1.
reference: Miller, Li and Richard 2008, in the compendium of cutgeneratingfunctionology.
parameters: [f]
test_point: {f: 1/12}
let: {z: (1 - 2*f)/4, theta1: z/(1 - 3*f), theta2: (z - f)/(1 - 3*f)}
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
    iff: [f <= 1/6]
    then: extreme
