description: The Gomory mixed-integer cut.
reference: Gomory, An algorithm for the mixed integer problem, 1960.
parameters: [f]
test_point: {f: 4/5}
breakpoints: [0, f, 1]
values: [0, 1, 0]
claims:
  - name: Gomory-Johnson
    iff: [0 < f < 1]
    then: extreme
