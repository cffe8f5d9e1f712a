description: 5 slopes on 18 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 1/22
breakpoints: [0, 1/22, 3/22, 2/11, 5/22, 3/11, 4/11, 9/22, 5/11, 1/2, 6/11, 13/22, 7/11, 15/22,
  17/22, 9/11, 19/22, 10/11, 1]
values: [0, 1, 1/4, 1/3, 31/48, 1/2, 2/3, 25/48, 5/6, 11/16, 5/16, 1/6, 23/48, 1/3, 1/2, 17/48, 2/3,
  3/4, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
