description: 5 slopes on 18 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 5/11
breakpoints: [0, 1/22, 1/11, 3/22, 2/11, 3/11, 7/22, 4/11, 9/22, 5/11, 1/2, 6/11, 13/22, 7/11, 9/11,
  19/22, 10/11, 21/22, 1]
values: [0, 23/32, 3/4, 7/16, 13/16, 3/16, 9/16, 1/4, 9/32, 1, 11/32, 3/8, 3/4, 7/16, 9/16, 1/4,
  5/8, 21/32, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
