description: The strong fractional cut, for f from 1/7. After f it has k parallel pieces.
reference: Letchford and Lodi, Strengthening Chvátal-Gomory cuts and Gomory fractional cuts, 2002.
parameters: [f]
test_point: {f: 2/3}
domain: [f >= 1/7]
let:
  k: ceil(1/f) - 1
  step: (1 - f)/k
lengths: [f, {repeat: k, items: [step]}]
values:
  - 0
  - repeat: k
    index: p
    items:
      - {at: (f + p*step - p/(k + 1))/f, right: (f + p*step - (p + 1)/(k + 1))/f}
  - {left: 1/((k + 1)*f), at: 0}
