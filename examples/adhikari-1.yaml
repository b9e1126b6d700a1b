# Adhikari's example 1. The design point is (-2, 4), at beta 4.472.
name: A plane
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_state: x1 - 2*x2 + 10
analysis: {method: form, solver: gradient-iteration}
