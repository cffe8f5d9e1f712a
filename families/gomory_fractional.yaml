description: The fractional cut x/f. It is subadditive, and never symmetric.
reference: Gomory, Outline of an algorithm for integer solutions to linear programs, 1958.
parameters: [f]
test_point: {f: 4/5}
breakpoints: [0, 1]
values: [0, {left: 1/f, at: 0}]
claims:
  - name: Never minimal
    if: [0 < f < 1]
    then: not minimal
