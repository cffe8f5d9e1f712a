description: 6 slopes on 18 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 5/27
breakpoints: [0, 1/27, 2/27, 1/9, 4/27, 5/27, 2/9, 7/27, 1/3, 11/27, 13/27, 14/27, 2/3, 19/27, 7/9,
  23/27, 25/27, 26/27, 1]
values: [0, 47/127, 40/127, 87/127, 80/127, 1, 39/127, 86/127, 45/127, 58/127, 98/127, 209/254,
  45/254, 29/127, 69/127, 82/127, 41/127, 88/127, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
