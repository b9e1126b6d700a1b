# Adhikari's example 3. With --json, the history is the paper's Table 2.
name: A cubic surface
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
  x3: {distribution: normal, mean: 0, std: 1}
limit_state: 3 - 4/25*(x1 + 1)^2 - (x2 - 5/2)^2*(x1 - 5)/10 - x3
analysis: {method: form, solver: gradient-iteration}
