description: 5 slopes on 18 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 5/11
breakpoints: [0, 1/22, 1/11, 3/22, 2/11, 3/11, 7/22, 4/11, 9/22, 5/11, 1/2, 13/22, 7/11, 15/22,
  17/22, 9/11, 19/22, 21/22, 1]
values: [0, 21/34, 10/17, 4/17, 9/17, 8/17, 13/17, 7/17, 13/34, 1, 11/34, 9/34, 19/34, 7/34, 27/34,
  15/34, 25/34, 23/34, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
