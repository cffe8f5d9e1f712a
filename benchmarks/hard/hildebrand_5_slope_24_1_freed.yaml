description: hildebrand_5_slope_24_1, with its breakpoints made parameters.
parameters: [f, a, b, c, d]
test_point: {f: 1/2, a: 1/24, b: 1/12, c: 1/8, d: 1/6}
let: {d1: 4*d + 4*c*(1 - f) - (2 - f)*(3*f - 1), x1: (1 + 2*c - b)/2, x2: (1 + 2*d - b)/2, x3: 2*f - a
    - c - d, s1: (2*d + 2*c*(1 - 2*a) - (1 - a)*(3*f - 1))/(a*d1), s2: (d - c*(2 + 4*c - 3*f) - b*(3*f
    - 1 - 4*c))/((c - b)*d1), s3: (3*f - 1 - 4*c)/d1, s4: (3*f - 2 - 4*c)/d1, s5: ((3*f - 1)*(3 + b -
    2*f) - 6*d - 2*c*(3 + 2*b - 4*f))/((1 + b - 2*f)*d1)}
breakpoints: ['0', a, b, c, d, f - d, f - c, f - b, f - a, f, (1 + b)/2, x1, x2, x3, 2*f - c - d, 1 +
    c + d - f, 1 + f - x3, 1 + f - x2, 1 + f - x1, (1 + 2*f - b)/2, '1']
slopes: [s1, s3, s2, s4, s3, s4, s2, s3, s1, s5, s2, s4, s3, s1, s4, s1, s3, s4, s2, s5]
