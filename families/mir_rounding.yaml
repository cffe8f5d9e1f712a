description: The mixed-integer rounding function, in superadditive form. Its π is that of gmic.
reference: Nemhauser and Wolsey, A recursive procedure to generate all cuts for 0-1 mixed integer programs, 1990.
parameters: [f]
test_point: {f: 4/5}
form: superadditive
breakpoints: [0, f, 1]
values: [0, 0, 1]
claims:
  - name: Extremality
    iff: [0 < f < 1]
    then: extreme
