description: 5 slopes on 24 pieces. At the test point it is hildebrand_5_slope_28_1.
reference: Found by `igpprove discover` from a function of Hildebrand, in the compendium of cutgeneratingfunctionology.
parameters: [f, a, b]
test_point: {f: 1/2, a: 1/28, b: 3/28}
let:
  x1: (5*f - 2 - 6*a)/4
  x2: (7*f - 2 - 2*a)/8
  x3: (7*f + 8*b - 2 - 18*a)/8
  x4: (2 + 5*f - 6*a)/8
  x5: (2 + 5*f + 2*a)/8
  x6: (2 + 5*f + 8*b - 14*a)/8
  x7: (2 + f + 2*a)/4
  x8: (2 + f + 4*b - 6*a)/4
  s1: 1/(2*a)
  s2: 1/(2 + 6*a + 4*b - 5*f)
  s3: 0
  s4: -1/(4*(b - 2*a))
  s5: -6/(2 - 3*f - 6*a)
breakpoints: [0, a, x1, b, x2, x3, f - x3, f - x2, f - b, f - x1, f - a, f, x4, x5, x6, x7, x8,
  1 + 2*b - f, 2*(f - b), 1 + f - x8, 1 + f - x7, 1 + f - x6, 1 + f - x5, 1 + f - x4, 1]
slopes: [s1, s3, s2, s3, s4, s3, s4, s3, s2, s3, s1, s5, s1, s4, s3, s4, s2, s3, s2, s4, s3, s4,
  s1, s5]
claims:
  - name: Theorem
    iff: [5*f <= 2 + 4*a + 4*b, 6 + 24*b <= 17*f + 2*a, 2 + 42*a <= 3*f + 24*b]
    then: extreme
