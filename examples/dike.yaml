# The yearly probability that a river dike overflows. The figures are invented.
#   betapoint run examples/dike.yaml
#   betapoint run examples/dike.yaml --define years=50
name: River dike
variables:
  years: 1
  # The set-up by wind, in m, is read from a chart against the wind's speed.
  speeds: [0, 10, 20, 30]
  setups: [0, 0.05, 0.2, 0.45]
  level:
    distribution: table
    values: [4.1, 5.0, 5.7, 6.2, 6.6]
    return_periods: [2, 10, 100, 1000, 10000]
    maximum_of: years
    unit: m
  # The wind during the highest water, which a storm brings in one flood of ten.
  wind:
    distribution: mixture
    components:
      - {distribution: weibull, quantiles: {50%: 6, 95%: 12}, weight: 90%}
      - {distribution: gumbel, mean: 18, std: 3.5, weight: 10%}
    unit: m/s
  crest: {distribution: normal, mean: 6.7, std: 0.1, unit: m}
  settlement: {distribution: lognormal, median: 0.15, cov: 40%, unit: m}
limit_state: crest - settlement - level - interpolate(wind, speeds, setups)
