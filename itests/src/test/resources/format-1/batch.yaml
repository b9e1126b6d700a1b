variables:
  R: {distribution: normal, mean: 400, std: 30}
limit_state: R - 310
analysis: {batch: 64, on_error: fail}
