description: A flat piece with three translations on it, so that no one ratio decides.
parameters: [t, t1, t2]
test_point: {t: 1/100, t1: 1/200, t2: 1/50}
domain: [t1 + t <= 1/50]
let:
  f: 4/5
  a0: 3/20
  a1: a0 + t1
  a: a0 + t
  a2: a0 + t2
  p1: a0 + 2*t1/3
  p: a1 + 2*(t - t1)/3
  p2: a + 2*(t2 - t)/3
  p3: 13/60 + a2/3
  u: 5/2
  d: -5
breakpoints: [0, 2/15, a0, p1, a1, p, a, p2, a2, p3, 3/10, 7/20, 9/20, 1/2,
  f - p3, f - a2, f - p2, f - a, f - p, f - a1, f - p1, f - a0, 2/3, f, 1]
slopes: [u, d, u, d, u, d, u, d, u, d, 0, u, 0, d, u, d, u, d, u, d, u, d, u, d]
