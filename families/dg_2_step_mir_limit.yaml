description: A limit of two-step MIR functions, in which each rising piece has become a jump.
reference: Dash and Günlük, Valid inequalities based on simple mixed-integer sets, 2004.
parameters: [f]
integers: {d: 1..6}
test_point: {f: 3/5, d: 3}
lengths: [{repeat: d, items: [f/d]}, 1 - f]
values:
  - {at: 0, right: 1/((d + 1)*(1 - f))}
  - repeat: d
    index: k
    items:
      - left: (k + 1)*(1/(d + 1) - f/d)/(1 - f)
        at: (k + 1)/d
        right: ((k + 2)/(d + 1) - (k + 1)*f/d)/(1 - f)
  - 0
claims:
  - name: Dash-Günlük
    if: [0 < f <= d/(d + 1)]
    then: extreme
