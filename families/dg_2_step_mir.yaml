description: The two-step MIR function, which rises tau times on its way to f.
reference: Dash and Günlük, Valid inequalities based on simple mixed-integer sets, 2004.
parameters: [f, alpha]
test_point: {f: 4/5, alpha: 3/10}
domain: [0 < alpha < f]
let:
  tau: ceil(f/alpha)
  rho: f - alpha*floor(f/alpha)
  up: (1 - rho*tau)/(rho*tau*(1 - f))
  down: -1/(1 - f)
lengths: [{repeat: tau - 1, items: [rho, alpha - rho]}, rho, 1 - f]
slopes: [{repeat: tau, items: [up, down]}]
claims:
  - name: Dash-Günlük
    iff: [tau <= 1/alpha]
    then: extreme
