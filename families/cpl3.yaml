description: The CPL3 functions with equal steps z. `vertices --for theta1,theta2` classifies them.
reference: Miller, Li and Richard 2008, as studied by Köppe and Zhou 2016.
parameters: [f, z, theta1, theta2]
test_point: {f: 1/6, z: 1/12, theta1: 1/5, theta2: 0}
breakpoints: [0, f, f + z, f + 2*z, 1 - 2*z, 1 - z, 1]
values:
  - 0
  - 1
  - (f + z - theta1)/f
  - (f + 2*z - theta1 - theta2)/f
  - (theta1 + theta2 - 2*z)/f
  - (theta1 - z)/f
  - 0
