description: The CPL3 function with equal steps and theta = (z1/(1 - f - 2*z1), 0).
reference: Miller, Li and Richard 2008, as studied by Köppe and Zhou 2016.
parameters: [f, z1]
test_point: {f: 5/12, z1: 1/8}
let:
  z2: z1
  theta1: z1/(1 - f - 2*z1)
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
