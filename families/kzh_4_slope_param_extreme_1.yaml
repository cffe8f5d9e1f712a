description: Ten pieces with four slopes, grown from the result of a computer search.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
parameters: [f, a, b]
test_point: {f: 13/18, a: 7/18, b: 1/18}
let:
  w: (f + a)/(4*f)
  v: (3*b + 1)/(3*f)
  c: f/4 - a/4 - b/2
breakpoints: [0, b, (f - a)/2, (f + a)/2, f - b, f,
  (1 + f - b)/2 - c, (1 + f - b)/2, (1 + f + b)/2, (1 + f + b)/2 + c, 1]
values: [0, v, (f - a)/(2*f), (f + a)/(2*f), 1 - v, 1, w, (1 - v)/2, (1 + v)/2, 1 - w, 0]
claims:
  - name: Köppe-Zhou
    if: [a > max(3*f - 2, f/2), b > 0, a + 3*b > 2*f - 1, 2*a + 3*b < 3*f - 1]
    then: extreme
