description: 5 slopes on 22 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 25/37
breakpoints: [0, 1/37, 3/37, 5/37, 7/37, 10/37, 12/37, 13/37, 15/37, 18/37, 20/37, 22/37, 24/37,
  25/37, 26/37, 27/37, 28/37, 29/37, 33/37, 34/37, 35/37, 36/37, 1]
values: [0, 8/15, 11/30, 49/60, 13/20, 77/100, 181/300, 119/300, 23/100, 7/20, 11/60, 19/30, 7/15,
  1, 119/150, 71/100, 151/300, 21/50, 29/50, 149/300, 29/100, 31/150, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
