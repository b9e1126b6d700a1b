variables:
  n: 4
  R: {distribution: normal, mean: 400, std: 30}
model:
  provider: dakota
  run: [sh, driver.sh]
  responses: {1st: margin}
  variables: [R, n]
  array_labels: underscore
  integers: [n]
  metadata: [seconds]
  fails_on: diverged
limit_state: margin
