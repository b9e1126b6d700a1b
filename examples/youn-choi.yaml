# Youn and Choi's problem (2004): the means of two variables are chosen, under three nonlinear limit states.
# The first-order optimum is 6.7257, at which the first limit state's true pf is 10% above its target.
name: Youn and Choi's problem
design:
  d1: {lower: 0, upper: 10, start: 5}
  d2: {lower: 0, upper: 10, start: 5}
variables:
  x1: {distribution: normal, mean: d1, std: 0.3}
  x2: {distribution: normal, mean: d2, std: 0.3}
limit_states:
  g1: x1^2*x2/20 - 1
  g2: (x1 + x2 - 5)^2/30 + (x1 - x2 - 12)^2/120 - 1
  g3: 80/(x1^2 + 8*x2 + 5) - 1
minimize: d1 + d2
target_beta: 3
