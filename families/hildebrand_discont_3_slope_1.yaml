description: 3 slopes on 6 pieces, with jumps.
reference: Hildebrand, in the compendium of cutgeneratingfunctionology.
f: 1/2
breakpoints: [0, 1/8, 3/8, 1/2, 5/8, 7/8, 1]
values:
  - 0
  - {left: 3/4, at: 1/4}
  - {at: 3/4, right: 1/4}
  - {at: 1, right: 1/2}
  - 3/4
  - 1/4
  - {left: 1/2, at: 0}
claims:
  - name: Hildebrand
    if: []
    then: extreme
