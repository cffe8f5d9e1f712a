description: The CPL3 function with theta1 = (f + 2*z)/(2*(1 + f)), theta2 = (f + 2*z)/(2*(1 + f)).
reference: Found by `igpprove vertices cpl3`. The family is that of Miller, Li and Richard 2008.
parameters: [f, z]
test_point: {f: 1/11, z: 1/11}
let: {theta1: (f + 2*z)/(2*(1 + f)), theta2: (f + 2*z)/(2*(1 + f))}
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
    iff: [3*f + 8*z <= 1]
    then: extreme
