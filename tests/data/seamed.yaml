description: It jumps on both sides of 0, and two of its covered intervals only touch, at 4/5.
f: 3/5
breakpoints: [0, 1/5, 2/5, 3/5, 1]
values:
  - {at: 0, right: 5/6}
  - 1/3
  - 2/3
  - {left: 1/6, at: 1, right: 1/6}
  - {left: 5/6, at: 0}
