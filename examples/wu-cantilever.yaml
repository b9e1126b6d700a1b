# The cantilever of Wu, Shin, Sues and Cesare (2001), in inches and pounds: the lightest section under two loads at the
# tip. The first-order optimum has an area of 9.5203.
name: Wu's cantilever
design:
  w: {lower: 1, upper: 10, start: 2.5, unit: in}
  t: {lower: 1, upper: 10, start: 2.5, unit: in}
variables:
  L: 100
  R: {distribution: normal, mean: 40000, std: 2000, unit: psi}
  E: {distribution: normal, mean: 29e6, std: 1.45e6, unit: psi}
  X: {distribution: normal, mean: 500, std: 100, unit: lb}
  Y: {distribution: normal, mean: 1000, std: 100, unit: lb}
limit_states:
  stress: R - 6*L*(Y/(w*t^2) + X/(w^2*t))
  deflection: 2.2535 - 4*L^3/(E*w*t)*sqrt((Y/t^2)^2 + (X/w^2)^2)
minimize: w*t
target_beta: 3
