description: kzh_5_slope_q22_f10_3, with its breakpoints made parameters.
parameters: [f, a, b, c]
test_point: {f: 5/11, a: 1/22, b: 1/11, c: 1/2}
let: {x1: (4*f - 1 - 3*b)/4, x2: (3 + 5*b - 2*f)/4, x3: (1 + 4*f - b)/4, s1: (1 + b + a*(10*f - 3 - 15*b)
    - 2*f)/(a*(3 - 5*f)*(1 + 3*b - 2*f)), s2: 3*(2 + 5*b - 5*f)/((3 - 5*f)*(3*f - 1 - 3*b)), s3: (10*f
    - 3 - 15*b)/((3 - 5*f)*(1 + 3*b - 2*f)), s4: -5/(3 - 5*f), s5: (5*f + c*(10*f - 3) - 1 - 10*f^2 -
    b*(1 + 15*c - 15*f))/((c - f)*(3 - 5*f)*(1 + 3*b - 2*f))}
breakpoints: ['0', a, b, x1, f - x1, f - b, f - a, f, c, (1 + b)/2, (3*f - 2*b)/2, x2, x3, 1 + f - x3,
  1 + f - x2, (2 + 2*b - f)/2, (1 + 2*f - b)/2, 1 + f - c, '1']
slopes: [s1, s3, s4, s3, s4, s3, s1, s5, s3, s2, s4, s2, s4, s2, s4, s2, s3, s5]
