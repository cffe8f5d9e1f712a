description: Three slopes, bent to the right of f.
reference: Dey, Richard, Li and Miller 2010.
parameters: [f, b]
test_point: {f: 1/12, b: 1/6}
breakpoints: [0, f, b, 1 + f - b, 1]
values: [0, 1, b/(1 + f), (1 + f - b)/(1 + f), 0]
claims:
  - name: Dey-Richard-Li-Miller
    if: [0 < f < b <= (1 + f)/4]
    then: extreme
