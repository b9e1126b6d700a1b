# Adhikari's example 2. With --json, the history is the paper's Table 1.
name: A parabola
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_state: 4 - 4/25*(x1 - 1)^2 - x2
analysis: {method: form, solver: gradient-iteration}
