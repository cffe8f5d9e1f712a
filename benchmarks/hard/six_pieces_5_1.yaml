description: A free symmetric shape. The point f parts its pieces 5 + 1.
parameters: [f, a1, a2, u1, u2]
breakpoints: [0, a1, a2, f - a2, f - a1, f, 1]
values: [0, u1, u2, 1 - u2, 1 - u1, 1, 0]
