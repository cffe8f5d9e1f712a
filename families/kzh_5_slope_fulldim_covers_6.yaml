description: 5 slopes on 16 pieces.
reference: Köppe and Zhou, in the compendium of cutgeneratingfunctionology.
f: 4/11
breakpoints: [0, 1/22, 1/11, 3/22, 5/22, 3/11, 7/22, 4/11, 9/22, 6/11, 13/22, 7/11, 8/11, 17/22,
  9/11, 21/22, 1]
values: [0, 7/12, 5/9, 2/9, 7/9, 4/9, 5/12, 1, 13/36, 5/18, 5/9, 2/9, 7/9, 4/9, 13/18, 23/36, 0]
claims:
  - name: Köppe-Zhou
    if: []
    then: extreme
