description: 5 slopes on 22 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 25/37
breakpoints: [0, 1/37, 2/37, 5/37, 7/37, 10/37, 12/37, 13/37, 15/37, 18/37, 20/37, 23/37, 24/37,
  25/37, 26/37, 27/37, 28/37, 29/37, 33/37, 34/37, 35/37, 36/37, 1]
values: [0, 8/15, 4/13, 10/13, 47/78, 152/195, 239/390, 151/390, 43/195, 31/78, 3/13, 9/13, 7/15, 1,
  151/195, 539/780, 121/260, 149/390, 241/390, 139/260, 241/780, 44/195, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
