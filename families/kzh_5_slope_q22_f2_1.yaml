description: 5 slopes on 18 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 1/11
breakpoints: [0, 1/11, 3/22, 2/11, 5/22, 3/11, 7/22, 4/11, 5/11, 1/2, 13/22, 7/11, 8/11, 17/22,
  9/11, 19/22, 10/11, 21/22, 1]
values: [0, 1, 2/5, 8/15, 3/10, 13/30, 1/5, 7/10, 3/5, 11/15, 4/15, 2/5, 3/10, 4/5, 17/30, 7/10,
  7/15, 3/5, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
