description: 6 slopes on 20 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 8/25
breakpoints: [0, 1/25, 2/25, 6/25, 7/25, 8/25, 9/25, 2/5, 11/25, 12/25, 13/25, 3/5, 16/25, 17/25,
  18/25, 4/5, 21/25, 22/25, 23/25, 24/25, 1]
values: [0, 17/36, 1/4, 3/4, 19/36, 1, 37/144, 5/24, 121/288, 107/288, 7/12, 35/72, 19/72, 53/72,
  37/72, 5/12, 181/288, 167/288, 19/24, 107/144, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
