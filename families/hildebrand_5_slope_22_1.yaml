description: 5 slopes on 20 pieces.
reference: Hildebrand, in the compendium of cutgeneratingfunctionology.
f: 5/11
breakpoints: [0, 1/22, 1/11, 3/22, 2/11, 3/11, 7/22, 4/11, 9/22, 5/11, 1/2, 6/11, 13/22, 7/11,
  15/22, 17/22, 9/11, 19/22, 10/11, 21/22, 1]
values: [0, 3/4, 1/4, 1/4, 1/2, 1/2, 3/4, 3/4, 1/4, 1, 1/2, 1/2, 3/4, 1/2, 3/4, 1/4, 1/2, 1/4, 1/2,
  1/2, 0]
claims:
  - name: Hildebrand
    if: []
    then: extreme
