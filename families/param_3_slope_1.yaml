description: >-
  The first kzh family before v is eliminated. Near its test point it is extreme on a hypersurface
  only.
reference: >-
  Köppe and Zhou, Toward computer-assisted discovery and automated proofs of cutting plane
  theorems, 2016.
parameters: [f, a, b, v]
test_point: {f: 6/19, a: 1/19, b: 5/19, v: 8/15}
breakpoints: [0, f, f + a, (1 + f - b)/2, (1 + f + b)/2, 1 - a, 1]
values: [0, 1, v, (f - b)/(2*f), (f + b)/(2*f), 1 - v, 0]
