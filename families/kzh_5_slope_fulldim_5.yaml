description: 5 slopes on 18 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 25/37
breakpoints: [0, 1/37, 3/37, 5/37, 7/37, 10/37, 12/37, 13/37, 15/37, 18/37, 20/37, 22/37, 24/37,
  25/37, 28/37, 29/37, 33/37, 34/37, 1]
values: [0, 145/221, 6/13, 10/13, 127/221, 347/442, 261/442, 181/442, 95/442, 94/221, 3/13, 7/13,
  76/221, 1, 101/221, 159/442, 283/442, 120/221, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
