description: >-
  The function bhk_slant_irrational, where c2 is 1 - alpha times the slope of gmic. The family is
  inferred from the compendium's function, which is its test point.
reference: >-
  Basu, Hildebrand and Köppe 2015, in a variant that is due to the compendium of
  cutgeneratingfunctionology.
parameters: [alpha, delta_1, delta_2]
test_point: {alpha: 19/20, delta_1: 1/200, delta_2: sqrt(2)/200}
domain: [0 < alpha < 1]
let:
  f: 4/5
  d1: 3/5
  d2: 1/10
  a0: 3/20
  d3: f - d1 - d2
  c2: (1 - alpha)/f
  c3: -1/(1 - f)
  c1: (1 - d2*c2 - d3*c3)/d1
  w: (c1 - c2)/(c1 - c3)
  h: d2/2
  m: a0 - h
  n0: w*h
  n1: w*delta_1
  n2: w*delta_2
  n3: d3/2 - n0 - n1 - n2
  p0: a0 - n0
  p1: delta_1 - n1
  p2: delta_2 - n2
  p3: (d1 - m)/2 - p0 - p1 - p2
lengths: [p0, n0, p1, n1, p2, n2, p3, n3, h, m, h, n3, p3, n2, p2, n1, p1, n0, p0, 1 - f]
slopes: [c1, c3, c1, c3, c1, c3, c1, c3, c2, c1, c2, c3, c1, c3, c1, c3, c1, c3, c1, c3]
claims:
  - name: Theorem
    iff: [2*delta_1 + delta_2 <= 1/20, irrational(delta_1/delta_2)]
    then: extreme
