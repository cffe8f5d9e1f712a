description: 5 slopes on 20 pieces. At the test point it is hildebrand_5_slope_22_1.
reference: Found by `igpprove discover` from a function of Hildebrand, in the compendium of cutgeneratingfunctionology.
parameters: [f, a]
test_point: {f: 5/11, a: 1/22}
let:
  x1: (7*f - 2 - 6*a)/10
  x2: (1 + 3*a - f)/5
  x3: (7*f - 2 - 6*a)/5
  x4: (17*f - 2 - 16*a)/10
  x5: (1 + 4*f - 2*a)/5
  x6: (12*f - 2 - 11*a)/5
  x7: (2 + 3*f + a)/5
  s1: (2 - 11*a)/(a*(7 - 11*f))
  s2: (38 + 99*a - 88*f)/((7 - 11*f)*(8*f - 3 - 9*a))
  s3: 3*(33*f - 13 - 44*a)/((7 - 11*f)*(4 + 12*a - 9*f))
  s4: -11/(7 - 11*f)
  s5: (17 + 176*a - 77*f)/((7 - 11*f)*(7*f - 2 - 16*a))
breakpoints: [0, a, x1, x2, x3, f - x3, f - x2, f - x1, f - a, f, x4, x5, x6, 1 + 2*a - f, x7,
  1 + f - x7, 2*(f - a), 1 + f - x6, 1 + f - x5, 1 + f - x4, 1]
slopes: [s1, s5, s3, s2, s3, s2, s3, s5, s1, s5, s3, s2, s4, s2, s4, s2, s4, s2, s3, s5]
claims:
  - name: Theorem
    iff: [6 + 23*a <= 16*f, 33*f <= 13 + 44*a]
    then: extreme
