variables:
  level: 3
  spread: 1
  x: {distribution: normal, mean: 0, std: spread}
limit_state: factor*level - x
design:
  factor: {lower: 0.5, upper: 2, start: 1}
target_beta: 3
cases:
  - {name: A, level: 3.5, weight: 25%}
  - {case_name: B, level: 4, spread: 2, case_weight: 0.75}
