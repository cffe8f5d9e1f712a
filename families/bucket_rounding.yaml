description: A rounding function that rises by 1/n on each of n − 1 equal buckets after f.
reference: The CP-SAT solver of OR-Tools, in GetSuperAdditiveRoundingFunction, which uses it only where nf ≥ 1.
parameters: [f]
integers: {n: 2..4}
test_point: {f: 2/5, n: 3}
form: superadditive
lengths: [f, {repeat: n - 1, items: [(1 - f)/(n - 1)]}]
values:
  - 0
  - {repeat: n - 1, index: j, items: [{at: j/n, right: (j + 1)/n}]}
  - {left: (n - 1)/n, at: 1}
claims:
  - name: Superadditivity of F
    iff: [n*f >= 1]
    then: subadditive
