description: Two slopes in a zigzag, which rises m times before f and falls n times after it.
reference: Gomory and Johnson, T-space and cutting planes, 2003.
parameters: [f, s, t]
integers: {m: 2.., n: 2..}
test_point: {f: 3/5, s: 4, t: -5, m: 4, n: 3}
domain: [s > 1/f, t < 1/(f - 1)]
let:
  p1: (1 - t*f)/(m*(s - t))
  n1: (f - m*p1)/(m - 1)
  n2: (1 + s*(1 - f))/(n*(s - t))
  p2: (1 - f - n*n2)/(n - 1)
lengths: [p1, {repeat: m - 1, items: [n1, p1]}, n2, {repeat: n - 1, items: [p2, n2]}]
slopes: [{repeat: m + n - 1, items: [s, t]}]
claims:
  - name: Electronic compendium
    if:
      - m >= s*(1 - t*f)/(s - t)
      - n >= -t*(1 + s*(1 - f))/(s - t)
    then: extreme
    expect: fails
  - name: Corrected
    iff: [p2 <= p1, n1 <= n2]
    then: extreme
