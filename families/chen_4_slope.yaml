description: Four slopes on ten pieces. The published conditions are wrong in both directions.
reference: >-
  K. Chen, Topics in group methods for integer programming, PhD thesis, 2011, Theorem 2.2.1. The
  corrected conditions are proposed, without proof, in the documentation of
  cutgeneratingfunctionology (Köppe, Zhou, Hong, Wang).
parameters: [f, s_pos, s_neg, lambda_1, lambda_2]
test_point: {f: 7/10, s_pos: 2, s_neg: -4, lambda_1: 1/4, lambda_2: 1/4}
domain: [s_pos > 0, s_neg < 0]
symbols: {s_pos: s^+, s_neg: s^-, a1: a', c1: c'}
let:
  a1: lambda_1*(1 - s_neg*f)/(2*(s_pos - s_neg))
  a: lambda_1*f/2
  c: 1 - lambda_2*(1 - f)/2
  # Köppe and Zhou print 1 - s_pos*(1 - f) here, which makes the value at 1 non-zero.
  c1: 1 - lambda_2*(1 + s_pos*(1 - f))/(2*(s_pos - s_neg))
breakpoints: [0, a1, a, f - a, f - a1, f, 1 + f - c1, 1 + f - c, c, c1, 1]
slopes: [s_pos, s_neg, 1/f, s_neg, s_pos, s_neg, s_pos, 1/(f - 1), s_pos, s_neg]
claims:
  - name: Chen
    if:
      - f >= 1/2
      - s_pos >= 1/f
      - s_neg <= 1/(f - 1)
      - 0 <= lambda_1 < min(1/2, (s_pos - s_neg)/(s_pos*(1 - s_neg*f)))
      - f - 1/s_pos < lambda_2 < min(1/2, (s_pos - s_neg)/(s_neg*(s_pos*(f - 1) - 1)))
    then: extreme
    expect: fails
  - name: Corrected
    iff:
      - lambda_1 <= 1/2
      - lambda_2 <= 1/2
      - (f*s_pos - 1)*(1 - f*s_neg)*lambda_1 <= (s_pos - s_neg)*lambda_2
      - ((f - 1)*s_neg - 1)*(1 + (1 - f)*s_pos)*lambda_2 <= (s_pos - s_neg)*lambda_1
    then: extreme
