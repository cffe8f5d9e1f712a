description: A face covers the ends of a flat piece. Only steps of length t reach its middle.
parameters: [t]
test_point: {t: 1/200}
let:
  f: 4/5
  a0: 31/150
  a1: a0 + t
  p0: (1/3 + 5*a0)*2/15
  p1: a0 + 2*t/3
  p2: a1 + 2*(13/50 - a1)/3
  u: 5/2
  d: -5
breakpoints: [0, p0, a0, p1, a1, p2, 13/50, 1/3, 7/15, 27/50,
  f - p2, f - a1, f - p1, f - a0, f - p0, f, 1]
slopes: [u, d, u, d, u, d, 0, u, 0, d, u, d, u, d, u, d]
