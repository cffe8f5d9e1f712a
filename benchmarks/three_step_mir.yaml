name: three_step_mir
description: The three-step MIR function, with up to four steps at each level.
reference: >-
  K. Kianfar and Y. Fathi, Generalized mixed integer rounding inequalities: facets for infinite
  group polyhedra, Mathematical Programming 120 (2009)
parameters: [f, a1, a2, a3]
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
  - {name: Kianfar-Fathi, if: [t1 <= 1/a1, t2 <= a1/a2, t3 <= a2/a3], then: extreme}
