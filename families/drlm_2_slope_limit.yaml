description: Parallel pieces, m before f and d after it, with jumps between them.
reference: Dey, Richard, Li and Miller, On the extreme inequalities of infinite group problems, 2010.
parameters: [f]
integers: {m: 2..4, d: 1..4}
test_point: {f: 3/5, m: 3, d: 4}
let:
  s: (m + d)/((d + 1)*f - (m - 1)*(1 - f))
  u: (s*f - 1)/(m - 1)
  w: (s - s*f + 1)/(d + 1)
lengths: [{repeat: m, items: [f/m]}, {repeat: d, items: [(1 - f)/d]}]
values:
  - 0
  - repeat: m - 1
    index: k
    items:
      - {left: s*f*(k + 1)/m - k*u, at: (k + 1)/m, right: s*f*(k + 1)/m - (k + 1)*u}
  - repeat: d
    index: k
    items:
      - {left: 1 + k*s*(1 - f)/d - k*w, at: 1 - k/d, right: 1 + k*s*(1 - f)/d - (k + 1)*w}
  - {left: w, at: 0}
claims:
  - name: Dey-Richard-Li-Miller
    if:
      - m*(1 - f) <= d*f
    then: extreme
