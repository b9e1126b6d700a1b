variables:
  level: 3
  spread: 1
  x: {distribution: normal, mean: 0, std: spread}
limit_state: factor*level - x
design:
  factor: {lower: 0.5, upper: 2, start: 1}
target_beta: 3
cases: cases.xlsx
