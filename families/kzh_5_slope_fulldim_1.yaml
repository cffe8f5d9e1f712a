description: 5 slopes on 22 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 25/37
breakpoints: [0, 2/37, 3/37, 5/37, 7/37, 10/37, 11/37, 12/37, 13/37, 14/37, 15/37, 18/37, 20/37,
  22/37, 23/37, 25/37, 27/37, 28/37, 29/37, 33/37, 34/37, 35/37, 1]
values: [0, 59/90, 7/9, 64/135, 4/9, 73/90, 43/54, 29/45, 16/45, 11/54, 17/90, 5/9, 71/135, 2/9,
  31/90, 1, 19/45, 73/270, 23/90, 67/90, 197/270, 26/45, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
