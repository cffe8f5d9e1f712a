description: 6 slopes on 20 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 7/27
breakpoints: [0, 1/27, 2/27, 1/9, 4/27, 5/27, 2/9, 7/27, 8/27, 10/27, 11/27, 4/9, 13/27, 16/27, 2/3,
  7/9, 22/27, 23/27, 8/9, 26/27, 1]
values: [0, 43/76, 59/76, 3/4, 1/4, 17/76, 33/76, 1, 1/2, 17/38, 25/38, 3/4, 37/76, 29/38, 9/38,
  39/76, 1/4, 13/38, 21/38, 1/2, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
