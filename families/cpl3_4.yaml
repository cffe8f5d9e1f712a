description: The CPL3 function with theta1 = z/(1 - f - 2*z), theta2 = 0.
reference: Found by `igpprove vertices cpl3`. The family is that of Miller, Li and Richard 2008.
parameters: [f, z]
test_point: {f: 3/8, z: 1/8}
let: {theta1: z/(1 - f - 2*z), theta2: 0}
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
    iff:
      - any:
          - [2*z <= f, 1 <= f + 5*z]
          - [f + 5*z = 1, z <= f]
    then: extreme
