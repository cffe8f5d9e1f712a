description: A continuous function with k slopes. Each further slope bends it nearer to 0 and to f.
reference: Basu, Conforti, Di Summa and Paat, in the compendium of cutgeneratingfunctionology.
parameters: [f]
integers: {k: 3..8}
test_point: {f: 1/2, k: 4}
let: {down: 1/(f - 1)}
breakpoints:
  - 0
  - {repeat: k - 2, index: j, items: [f/8^(k - 2 - j), 2*f/8^(k - 2 - j)]}
  - {repeat: k - 2, index: j, items: [f - 2*f/8^(j + 1), f - f/8^(j + 1)]}
  - f
  - 1
slopes:
  - {repeat: k - 2, index: j, items: [(2^(k - 2 - j) - f)/(f*(1 - f)), down]}
  - 1/f
  - {repeat: k - 2, index: j, items: [down, (2^(j + 1) - f)/(f*(1 - f))]}
  - down
claims:
  - name: Basu-Conforti-Di Summa-Paat
    if: [f <= 1/2]
    then: extreme
  - name: Electronic compendium
    if: [f <= 4/5]
    then: extreme
