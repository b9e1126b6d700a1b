variables:
  cores: [34.1, 38.7, 31.9, 36.4]
  fy: {distribution: lognormal, characteristic: 355, fractile: 5%, cov: 7%}
  R: {distribution: weibull, quantiles: {5%: 25, 95%: 60}, minimum_of: 3}
  Q: {distribution: gumbel, median: 1, cov: 30%, maximum_of: 50}
  h: {distribution: table, values: [2.0, 2.9], return_periods: [10, 100]}
  s: {distribution: table, values: [2.0, 2.9], exceedance: [0.1, 0.01]}
  v:
    distribution: mixture
    components:
      - {distribution: gumbel, mean: 20, std: 3, weight: 0.95}
      - {distribution: pareto, location: 20, scale: 5, shape: 0.1, weight: 0.05}
  fc: {distribution: lognormal, data: cores, fit: maximum-likelihood}
limit_state: fy + R + fc - Q - v - interpolate(h + s, [0, 5], [0, 300])
