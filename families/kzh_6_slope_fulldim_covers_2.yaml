description: 6 slopes on 18 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 1/2
breakpoints: [0, 1/26, 3/26, 5/26, 3/13, 7/26, 4/13, 5/13, 6/13, 1/2, 7/13, 8/13, 9/13, 19/26,
  10/13, 21/26, 23/26, 25/26, 1]
values: [0, 3/7, 5/7, 1/7, 2/7, 5/7, 6/7, 2/7, 4/7, 1, 4/7, 2/7, 6/7, 5/7, 2/7, 1/7, 5/7, 3/7, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
