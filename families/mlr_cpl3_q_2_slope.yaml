description: >-
  Case q, inferred from the compendium's function: cpl3_4, which holds cases k and l too.
reference: Miller, Li and Richard 2008, in the compendium of cutgeneratingfunctionology.
parameters: [f, z]
test_point: {f: 5/12, z: 1/8}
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
