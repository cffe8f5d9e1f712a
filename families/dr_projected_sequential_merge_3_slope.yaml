description: >-
  The projected sequential merge, with n = 1, of the reflection of gj_forward_3_slope. The family is
  inferred from the compendium's function, which is its test point.
reference: Dey and Richard, in the compendium of cutgeneratingfunctionology.
parameters: [f, lambda_1, lambda_2]
test_point: {f: 1/3, lambda_1: 1/2, lambda_2: 1/2}
let:
  # The function that is merged has the slope 1/f up to f, then five pieces of lengths a, b, c, b, a.
  a: (lambda_1*(1 - f) - lambda_2*f)/2
  b: lambda_2*f/2
  c: (1 - lambda_1)*(1 - f)
  k: (1 - f)/(2 - f)  # the merge shortens the pieces after f by this factor
  s1: 1/f
  s2: -1/(2*(1 - f)) - (lambda_1 + lambda_2)/(4*k*a)
  s3: -1/(2*(1 - f)) - 1/(2*k*(1 - f))
lengths: [f, k*a, k*b, k*c, k*b, k*a, k*f, k*a, k*b, k*c, k*b, k*a]
slopes: [s1, s2, s1, s3, s1, s2, s1, s2, s1, s3, s1, s2]
claims:
  - name: Theorem
    iff: [lambda_1 <= 1/2, lambda_2 <= 1]
    then: extreme
