description: 5 slopes on 18 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 1/22
breakpoints: [0, 1/22, 3/22, 2/11, 5/22, 3/11, 4/11, 9/22, 5/11, 1/2, 6/11, 13/22, 7/11, 15/22,
  17/22, 9/11, 19/22, 10/11, 1]
values: [0, 1, 31/113, 34/113, 81/113, 62/113, 68/113, 49/113, 96/113, 77/113, 36/113, 17/113,
  64/113, 45/113, 51/113, 32/113, 79/113, 82/113, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
