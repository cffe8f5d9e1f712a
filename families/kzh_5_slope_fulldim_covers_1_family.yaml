description: 5 slopes on 18 pieces. At the test point it is kzh_5_slope_fulldim_covers_1.
reference: Found by `igpprove discover` from a function of Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
parameters: [f, a, b]
test_point: {f: 5/11, a: 1/22, b: 1/2}
let:
  x1: (8*f - 3 - 8*a)/3
  x2: (17*f - 6 - 20*a)/6
  x3: (6 + 16*a - 7*f)/6
  s1: (1 + a)/(a*(1 + f))
  s2: (3 + 8*a - 5*f)/((1 + f)*(2 + 8*a - 5*f))
  s3: 1/(1 + f)
  s4: (f - 3 - 4*a)/((1 + f)*(f - 4*a))
  s5: (b - 1 - f)/((1 + f)*(b - f))
breakpoints: [0, a, x1, x2, (f + 2*a)/3, 2*(f - a)/3, f - x2, f - x1, f - a, f, b, 4*(f - a)/3, x3,
  1 + 2*a - f, 2*(f - a), 1 + f - x3, (3 + 4*a - f)/3, 1 + f - b, 1]
slopes: [s1, s3, s4, s2, s4, s2, s4, s3, s1, s5, s3, s2, s4, s3, s4, s2, s3, s5]
claims:
  - name: Theorem
    iff:
      - any:
          - [5*f <= 2 + 7*a, 9 + 32*a <= 23*f]
          - [5*f <= 2 + 7*a, f + 6*b <= 3 + 4*a]
    then: extreme
