description: A free symmetric shape. The point f parts its pieces 3 + 3.
parameters: [f, a1, b1, u1, v1]
breakpoints: [0, a1, f - a1, f, f + b1, 1 - b1, 1]
values: [0, u1, 1 - u1, 1, 1 - v1, v1, 0]
