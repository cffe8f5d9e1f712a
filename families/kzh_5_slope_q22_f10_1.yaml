description: 5 slopes on 20 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 5/11
breakpoints: [0, 1/22, 1/11, 3/22, 2/11, 3/11, 7/22, 4/11, 9/22, 5/11, 1/2, 6/11, 13/22, 7/11,
  15/22, 17/22, 9/11, 19/22, 10/11, 21/22, 1]
values: [0, 29/48, 7/24, 5/24, 7/12, 5/12, 19/24, 17/24, 19/48, 1, 11/16, 29/48, 3/4, 2/3, 17/48,
  31/48, 1/3, 1/4, 19/48, 5/16, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
