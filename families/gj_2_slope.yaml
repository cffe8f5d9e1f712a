description: Two slopes on four pieces.
reference: Gomory and Johnson, T-space and cutting planes, 2003.
parameters: [f, lambda_1]
test_point: {f: 3/5, lambda_1: 1/6}
breakpoints: [0, (f - lambda_1*(1 - f))/2, (f + lambda_1*(1 - f))/2, f, 1]
values: [0, (1 + lambda_1)/2, (1 - lambda_1)/2, 1, 0]
claims:
  - name: Gomory-Johnson
    if: [0 < lambda_1 <= 1]
    then: extreme
