description: 5 slopes on 20 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 3/22
breakpoints: [0, 1/22, 1/11, 3/22, 2/11, 5/22, 3/11, 7/22, 9/22, 5/11, 1/2, 6/11, 13/22, 7/11,
  15/22, 8/11, 9/11, 19/22, 10/11, 21/22, 1]
values: [0, 15/23, 8/23, 1, 26/69, 49/69, 50/69, 29/69, 31/69, 10/69, 11/23, 4/23, 19/23, 12/23,
  59/69, 38/69, 40/69, 19/69, 20/69, 43/69, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
