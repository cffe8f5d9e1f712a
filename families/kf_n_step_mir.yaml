description: >-
  The n-step MIR function with up to three step lengths, each used up to four times. It has only the
  first two where b2 < a3, and only the first where also b1 < a2.
reference: >-
  Kianfar and Fathi, Generalized mixed integer rounding inequalities: facets for infinite group
  polyhedra, 2009.
parameters: [f, a1, a2, a3]
test_point: {f: 4/5, a1: 3/10, a2: 2/25, a3: 3/50}
domain: [0 < a3 < a2 < a1 < f, t1 <= 4, t2 <= 4, t3 <= 4]
let:
  t1: ceil(f/a1)
  b1: f - a1*floor(f/a1)
  t2: ceil(b1/a2)
  b2: b1 - a2*floor(b1/a2)
  t3: ceil(b2/a3)
  b3: b2 - a3*floor(b2/a3)
  P: t1*t2*t3*b3
  down: -1/(1 - f)
  up: (1 - P)/(P*(1 - f))
lengths:
  - repeat: t1 - 1
    items:
      - {repeat: t2 - 1, items: [{repeat: t3 - 1, items: [b3, a3 - b3]}, b3, a2 - b2]}
      - {repeat: t3 - 1, items: [b3, a3 - b3]}
      - b3
      - a1 - b1
  - {repeat: t2 - 1, items: [{repeat: t3 - 1, items: [b3, a3 - b3]}, b3, a2 - b2]}
  - {repeat: t3 - 1, items: [b3, a3 - b3]}
  - b3
  - 1 - f
slopes: [{repeat: t1*t2*t3, items: [up, down]}]
claims:
  - name: Theorem
    iff:
      - any:
          - [t1 <= 1/a1, t2 <= a1/a2, t3 <= a2/a3]
          - [t1 <= 1/a1, t2 = 1, t3 <= a1/a3]
    then: extreme
