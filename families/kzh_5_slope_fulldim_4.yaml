description: 5 slopes on 22 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 25/37
breakpoints: [0, 1/37, 3/37, 5/37, 7/37, 10/37, 12/37, 13/37, 15/37, 18/37, 20/37, 22/37, 24/37,
  25/37, 26/37, 27/37, 28/37, 29/37, 33/37, 34/37, 35/37, 36/37, 1]
values: [0, 41/63, 61/126, 191/252, 149/252, 197/252, 155/252, 97/252, 55/252, 103/252, 61/252,
  65/126, 22/63, 1, 97/126, 173/252, 115/252, 47/126, 79/126, 137/252, 79/252, 29/126, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
