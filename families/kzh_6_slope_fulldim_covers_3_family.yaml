description: 6 slopes on 18 pieces. At the test point it is kzh_6_slope_fulldim_covers_3.
reference: Found by `igpprove discover` from a function of Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
parameters: [f, a, b]
test_point: {f: 1/2, a: 1/38, b: 5/38}
let:
  d1: 8 + 15*f^2 + 44*b*(1 - f) - f*(26 - 11*a)
  x1: (2 + 7*f - a)/8
  s1: (2*(2 + 6*b - 5*f) + a*(4 + 15*f - 44*b) + 11*a^2)/(a*d1)
  s2: (28 + 184*b + 132*a*b + 75*f^2 - 12*a - 33*a^2 - 10*f*(10 + 22*b - a))/((5*f - 2 - 3*a)*d1)
  s3: (2 + 15*f + 11*a - 44*b)/d1
  s4: (15*f + 11*a - 6 - 44*b)/d1
  s5: (15*f^2 - (2 + 11*b)*(2 + 3*a - 12*b) - f*(89*b - 4 - 11*a))/((f - 3*b)*d1)
  s6: (f*(38 + 192*b - 33*a) - 4*(2 + 11*b)*(1 + 4*b - a) - 45*f^2)/((1 + 4*b - 3*f)*d1)
breakpoints: [0, a, b, (f - b)/2, (f - a)/2, (f + a)/2, (f + b)/2, f - b, f - a, f, 1 + 4*b - 2*f,
  (2 + f + a)/4, x1, 2*(f - b), 1 + 2*b - f, 1 + f - x1, (2 + 3*f - a)/4, 3*f - 4*b, 1]
slopes: [s1, s3, s5, s3, s1, s3, s5, s3, s1, s6, s4, s2, s4, s6, s4, s2, s4, s6]
claims:
  - name: Theorem
    iff: [2 + 11*a <= 5*f, 2 + 11*b <= 7*f]
    then: extreme
