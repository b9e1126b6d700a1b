# Can a barge stay at its mooring through one winter? The period of the waves depends on their height, high waves and
# strong wind come together, and a line may have been damaged before the storm. The figures are made up.
name: A mooring in the worst sea state of a winter
variables:
  Hs: {distribution: weibull, shape: 1.5, scale: 2.2, location: 0.6, maximum_of: 700, unit: m}
  Tp: {distribution: lognormal, mean: 4.2*sqrt(Hs), cov: 0.05 + 0.2*exp(-Hs/5), unit: s}
  wind: {distribution: gumbel, mean: 24, cov: 12%, unit: m/s}
  damaged: {distribution: bernoulli, p: 0.2%}
  strength: {distribution: lognormal, characteristic: 6400, fractile: 5%, cov: 8%, unit: kN}
copulas:
  - {family: gumbel, variables: [Hs, wind], kendall_tau: 0.6}
formulas:
  drift: 22*Hs^2*(11/Tp)^1.5   # Short, steep waves push hardest.
  tension: 300 + drift + 1.1*wind^2
limit_state: strength*(1 - 0.45*damaged) - tension
