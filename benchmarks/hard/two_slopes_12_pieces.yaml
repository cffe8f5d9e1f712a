description: Twelve pieces whose slopes alternate, in six parameters.
parameters: [f, a, b, c, d, e]
test_point: {f: 1/4, a: 1/12, b: 1/3, c: 5/12, d: 1/2, e: 7/12}
let: {d1: a - f*(a + c + e - b - d), s1: (1 + 2*b + 2*d - 2*a - 2*c - 2*e)/(2*d1), s2: (b + d - a - c
    - e)/d1}
breakpoints: ['0', a, f - a, f, b, c, d, e, 1 + f - e, 1 + f - d, 1 + f - c, 1 + f - b, '1']
slopes: [s1, s2, s1, s2, s1, s2, s1, s2, s1, s2, s1, s2]
