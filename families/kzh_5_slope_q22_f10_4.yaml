description: 5 slopes on 16 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 5/11
breakpoints: [0, 1/22, 1/11, 3/22, 2/11, 3/11, 7/22, 4/11, 9/22, 5/11, 1/2, 6/11, 15/22, 17/22,
  10/11, 21/22, 1]
values: [0, 5/6, 3/4, 7/16, 17/48, 31/48, 9/16, 1/4, 1/6, 1, 11/24, 3/8, 13/16, 3/16, 5/8, 13/24, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
