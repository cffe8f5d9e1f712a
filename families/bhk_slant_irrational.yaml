description: The function bhk_irrational, with the slope c2 on the two pieces that are flat there.
reference: >-
  Basu, Hildebrand and Köppe 2015, in a variant that is due to the compendium of
  cutgeneratingfunctionology.
parameters: [c2, delta_1, delta_2]
test_point: {c2: 0, delta_1: 1/200, delta_2: sqrt(2)/200}
let:
  f: 4/5
  d1: 3/5
  d2: 1/10
  a0: 3/20
  d3: f - d1 - d2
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
    iff:
      - c2 >= -15/13
      - 2*delta_1 + delta_2 <= 1/20
      - 15 + 3*c2 >= 20*(15 - 7*c2)*(delta_1 + delta_2)
      - irrational(delta_1/delta_2)
    then: extreme
