description: 5 slopes on 16 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 7/22
breakpoints: [0, 1/22, 3/22, 2/11, 3/11, 7/22, 4/11, 9/22, 1/2, 13/22, 7/11, 15/22, 8/11, 9/11,
  10/11, 21/22, 1]
values: [0, 7/16, 5/8, 3/8, 9/16, 1, 13/32, 5/32, 11/16, 3/16, 9/32, 23/32, 13/16, 5/16, 27/32,
  19/32, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
