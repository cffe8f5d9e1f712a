description: Values of degree 2 in f, a and b, on six pieces.
parameters: [f, a, b]
breakpoints: [0, a, f - a, f, f + b, 1 - b, 1]
values: [0, a*(3 - 2*b)/f/2, 1 - a*(3 - 2*b)/f/2, 1, 1 - b*(2 + f - a), b*(2 + f - a), 0]
