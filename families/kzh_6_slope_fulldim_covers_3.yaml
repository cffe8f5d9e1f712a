description: 6 slopes on 18 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 1/2
breakpoints: [0, 1/38, 5/38, 7/38, 9/38, 5/19, 6/19, 7/19, 9/19, 1/2, 10/19, 12/19, 13/19, 14/19,
  29/38, 31/38, 33/38, 37/38, 1]
values: [0, 7/17, 11/17, 3/17, 5/17, 12/17, 14/17, 6/17, 10/17, 1, 10/17, 6/17, 14/17, 12/17, 5/17,
  3/17, 11/17, 7/17, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
