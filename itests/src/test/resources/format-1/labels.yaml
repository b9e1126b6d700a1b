variables:
  L: {value: 5, unit: m, description: Span}
  k: {distribution: deterministic, value: 2}
  R: {distribution: lognormal, mean: 300, std: 30, unit: kN, description: Resistance}
limit_state: R - k*L
