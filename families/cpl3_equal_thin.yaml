description: >-
  The CPL3 function with equal steps and theta = (1/3, 0). It is extreme on one segment only.
reference: Miller, Li and Richard 2008, case k, corrected by Köppe and Zhou 2016.
parameters: [f, z1]
test_point: {f: 7/27, z1: 4/27}
let:
  z2: z1
  theta1: 1/3
  theta2: 0
breakpoints: [0, f, f + z1, f + z1 + z2, 1 - z1 - z2, 1 - z1, 1]
values:
  - 0
  - 1
  - (f + z1 - theta1)/f
  - (f + z1 + z2 - theta1 - theta2)/f
  - (theta1 + theta2 - z1 - z2)/f
  - (theta1 - z1)/f
  - 0
claims:
  - name: Miller-Li-Richard, case k
    if: [f <= 2*z1, f + 5*z1 = 1]
    then: extreme
    expect: fails
  - name: Koeppe-Zhou
    if: [f >= z1, f + 5*z1 = 1]
    then: extreme
