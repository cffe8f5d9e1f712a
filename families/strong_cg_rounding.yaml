description: The strong Chvátal-Gomory function, for f from 1/7. Its π is that of ll_strong_fractional.
reference: Letchford and Lodi, Strengthening Chvátal-Gomory cuts and Gomory fractional cuts, 2002.
parameters: [f]
test_point: {f: 2/5}
domain: [f >= 1/7]
let:
  k: ceil(1/f) - 1
form: superadditive
lengths: [f, {repeat: k, items: [(1 - f)/k]}]
values:
  - 0
  - {repeat: k, index: p, items: [{at: p/(k + 1), right: (p + 1)/(k + 1)}]}
  - {left: k/(k + 1), at: 1}
claims:
  - name: Letchford-Lodi
    if: [1/7 <= f < 1]
    then: subadditive
