description: >-
  Case b, inferred from the compendium's function: cpl3_8.
reference: Miller, Li and Richard 2008, in the compendium of cutgeneratingfunctionology.
parameters: [f, z]
test_point: {f: 3/26, z: 1/13}
let: {theta: (f + 2*z)/(2*(1 + f))}
breakpoints: [0, f, f + 2*z, 1 - 2*z, 1]
values: [0, 1, (f + 2*z - 2*theta)/f, (2*theta - 2*z)/f, 0]
claims:
  - name: Theorem
    iff: [3*f + 8*z <= 1]
    then: extreme
