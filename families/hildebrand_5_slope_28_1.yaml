description: 5 slopes on 24 pieces.
reference: Hildebrand, in the compendium of cutgeneratingfunctionology.
f: 1/2
breakpoints: [0, 1/28, 1/14, 3/28, 5/28, 3/14, 2/7, 9/28, 11/28, 3/7, 13/28, 1/2, 15/28, 4/7, 17/28,
  9/14, 19/28, 5/7, 11/14, 23/28, 6/7, 25/28, 13/14, 27/28, 1]
values: [0, 1/2, 1/2, 3/4, 3/4, 1/2, 1/2, 1/4, 1/4, 1/2, 1/2, 1, 1/4, 3/4, 1/2, 1/2, 1/4, 1/2, 1/2,
  3/4, 1/2, 1/2, 1/4, 3/4, 0]
claims:
  - name: Hildebrand
    if: []
    then: extreme
