description: 7 slopes on 24 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 10/29
breakpoints: [0, 1/29, 2/29, 3/29, 4/29, 6/29, 7/29, 8/29, 9/29, 10/29, 11/29, 12/29, 15/29, 16/29,
  17/29, 18/29, 19/29, 20/29, 21/29, 22/29, 23/29, 24/29, 27/29, 28/29, 1]
values: [0, 65/99, 19/66, 7/33, 19/33, 14/33, 26/33, 47/66, 34/99, 1, 16/33, 26/99, 47/99, 25/99,
  61/99, 107/198, 17/99, 82/99, 91/198, 38/99, 74/99, 52/99, 73/99, 17/33, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
