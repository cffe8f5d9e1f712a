description: 5 slopes on 16 pieces. At the test point it is kzh_5_slope_fulldim_covers_6.
reference: Found by `igpprove discover` from a function of Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
parameters: [f, a]
test_point: {f: 4/11, a: 1/22}
let:
  x1: (4*f - 1 - 4*a)/3
  x2: (1 + 4*a - f)/6
  x3: (2 + f + 2*a)/6
  x4: (1 + 2*f - 2*a)/3
  x5: (1 + 8*f - 8*a)/6
  x6: (4 + 4*a - f)/6
  s1: (1 - a)/(a*(2 - f))
  s2: 4*(1 + a - f)/((2 - f)*(4*f - 1 - 4*a))
  s3: -1/(2 - f)
  s4: (3*f - 2 - 4*a)/((2 - f)*(1 + 4*a - 3*f))
  s5: (5*f - 8 - 2*a)/((2 - f)*(2 + 2*a - 5*f))
breakpoints: [0, a, x1, x2, f - x2, f - x1, f - a, f, x3, x4, x5, x6, 1 + f - x6, 1 + f - x5,
  1 + f - x4, 1 + f - x3, 1]
slopes: [s1, s3, s4, s2, s4, s3, s1, s5, s3, s2, s4, s2, s4, s2, s3, s5]
claims:
  - name: Theorem
    iff: [13*f <= 4 + 22*a]
    then: extreme
