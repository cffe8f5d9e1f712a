description: Values of degree 3 in f, a and b, on six pieces.
parameters: [f, a, b]
let: {u: a*(1 + a*b + f*b)/f, v: b*(1 + a^2 + f*b)/(1 - f)}
breakpoints: [0, a, f - a, f, f + b, 1 - b, 1]
values: [0, u, 1 - u, 1, 1 - v, v, 0]
