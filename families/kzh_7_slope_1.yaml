description: 7 slopes on 22 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 1/3
breakpoints: [0, 1/33, 2/33, 1/11, 4/33, 7/33, 8/33, 3/11, 10/33, 1/3, 4/11, 13/33, 14/33, 5/11,
  16/33, 19/33, 25/33, 28/33, 29/33, 10/11, 31/33, 32/33, 1]
values: [0, 14/33, 2/11, 20/33, 4/11, 7/11, 13/33, 9/11, 19/33, 1, 14/33, 23/66, 20/33, 13/66, 5/11,
  5/22, 17/22, 6/11, 53/66, 13/33, 43/66, 19/33, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
