# Calibrates the two load factors of a design rule for steel members: betapoint calibrate load-factors.yaml
# Each case is a member that just satisfies the rule, with its own share of variable load.
name: Load factors for steel members
variables:
  share: 0.5      # the variable load's share of the characteristic total
  gamma_M: 1.0
  fy: {distribution: lognormal, characteristic: 1, fractile: 5%, cov: 7%}
  model: {distribution: lognormal, mean: 1.1, cov: 5%}
  G: {distribution: normal, mean: 1, cov: 10%}
  Q: {distribution: gumbel, characteristic: 1, fractile: 98%, cov: 25%, maximum_of: 50}
formulas:
  section: gamma_M*(gamma_G*(1 - share) + gamma_Q*share)
limit_state: section*model*fy - (1 - share)*G - share*Q
design:
  gamma_G: {lower: 1, upper: 2, start: 1.35}
  gamma_Q: {lower: 1, upper: 3, start: 1.5}
target_beta: EN 1990 RC2 50 years
cases:
  - {name: heavy floor, share: 0.15, weight: 10%}
  - {name: office floor, share: 0.3, weight: 30%}
  - {name: warehouse, share: 0.5, weight: 35%}
  - {name: footbridge, share: 0.65, weight: 15%}
  - {name: light roof, share: 0.8, weight: 10%}
