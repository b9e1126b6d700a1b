# Adhikari's example 4. The search ends on a local point at beta 3.163; the nearest is at 3.155.
name: A parabola with ripples
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
limit_state: 4 - 4/25*(x1 - 1)^2 - x2 + sin(5*x1)/5
analysis: {method: form, solver: gradient-iteration}
