description: 2 slopes on 6 pieces, with jumps on both sides of 0.
reference: Hildebrand, in the compendium of cutgeneratingfunctionology.
f: 1/2
breakpoints: [0, 1/8, 3/8, 1/2, 5/8, 7/8, 1]
values:
  - {at: 0, right: 1/2}
  - {left: 1/4, at: 3/4, right: 1/4}
  - {left: 3/4, at: 1/4, right: 3/4}
  - {left: 1/2, at: 1, right: 1/2}
  - {left: 3/4, at: 1/4, right: 3/4}
  - {left: 1/4, at: 3/4, right: 1/4}
  - {left: 1/2, at: 0}
claims:
  - name: Hildebrand
    if: []
    then: extreme
