description: 5 slopes on 20 pieces.
reference: Hildebrand, in the compendium of cutgeneratingfunctionology.
f: 1/2
breakpoints: [0, 1/24, 1/12, 1/8, 1/6, 1/3, 3/8, 5/12, 11/24, 1/2, 13/24, 7/12, 5/8, 2/3, 17/24,
  19/24, 5/6, 7/8, 11/12, 23/24, 1]
values: [0, 1/2, 1/2, 3/4, 1/2, 1/2, 1/4, 1/2, 1/2, 1, 1/4, 1/2, 1/4, 1/4, 3/4, 1/4, 3/4, 3/4, 1/2,
  3/4, 0]
claims:
  - name: Hildebrand
    if: []
    then: extreme
