description: dr_projected_sequential_merge_3_slope, with its breakpoints made parameters.
parameters: [f, a, b, c, d, e]
test_point: {f: 1/3, a: 11/30, b: 2/5, c: 8/15, d: 17/30, e: 3/5}
let: {d1: (a - f)*(c - f) + e*(b - f) - d*(b - f), s1: 1/f, s2: (2*e*(b - f) - (a - f)*(1 + 2*f - 2*c)
    - 2*d*(b - f))/(2*f*d1), s3: (f*(1 + 2*f + 2*d - 2*c - 2*e) + 2*a*(c - f) - b*(1 + 2*d - 2*e))/(2*f*d1)}
breakpoints: ['0', f, a, b, c, d, e, 1 + f - e, 1 + f - d, 1 + f - c, 1 + f - b, 1 + f - a, '1']
slopes: [s1, s3, s1, s2, s1, s3, s1, s3, s1, s2, s1, s3]
