description: 6 slopes on 18 pieces. At the test point it is kzh_6_slope_fulldim_covers_2.
reference: Found by `igpprove discover` from a function of Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
parameters: [f, a, b]
test_point: {f: 1/2, a: 1/26, b: 3/26}
let:
  d1: 2 + 11*b - f*(1 + 11*b - 33*a) - 10*f^2
  x1: (2 + 5*f - b)/6
  s1: (2 + 3*b + a*(12 - 10*f - 11*b) + 33*a^2 - 5*f)/(a*d1)
  s2: (b*(28 - 55*f) + 3*a*(85*f + 33*b - 36) - 2*(5*f - 2)^2 - 297*a^2)/((5*f - 2 - 9*a)*d1)
  s3: (6 + 33*a - 10*f - 11*b)/d1
  s4: (4 + 33*a - 10*f - 11*b)/d1
  s5: (f*(14 + 33*a + 19*b) - (2 + 11*b)*(2 + 9*a - 3*b) - 10*f^2)/((f - 3*b)*d1)
  s6: (20*f^2 - (2 + 11*b)*(1 + b - 3*a) - 3*f*(1 + 22*a - 4*b))/((1 + b - 2*f)*d1)
breakpoints: [0, a, b, (f - b)/2, (f - a)/2, (f + a)/2, (f + b)/2, f - b, f - a, f, (1 + f + b)/3,
  1 + 3*a - f, 3*(f - a)/2, x1, 1 + f - x1, (2 + 3*a - f)/2, 2*f - 3*a, (2 + 2*f - b)/3, 1]
slopes: [s1, s3, s5, s3, s1, s3, s5, s3, s1, s6, s4, s2, s4, s6, s4, s2, s4, s6]
claims:
  - name: Theorem
    iff:
      - any:
          - [2 + 11*a <= 5*f, 2 + 11*b <= 7*f, 5*f <= 2 + 6*a + 3*b, 5*f <= 2 + 9*a + 2*b]
          - [5*f = 2 + 6*a + 3*b, 5*f <= 2 + 11*a]
          - [5*f = 2 + 9*a + 2*b, 7*f <= 2 + 11*b]
    then: extreme
