# An existing column, whose concrete is known from nine cores. The figures are invented.
#   betapoint fit examples/cores/cores.csv --column fc
#   betapoint run examples/cores/column.yaml
# Add fit: maximum-likelihood to fc to see what the smallness of the sample costs.
name: Concrete column from cores
variables:
  Ac: 0.16      # m2
  As: 0.0025    # m2
  fc: {distribution: lognormal, data: {file: cores.csv, column: fc}, unit: MPa}
  fy: {distribution: lognormal, characteristic: 500, fractile: 5%, cov: 6%, unit: MPa}
  theta: {distribution: lognormal, median: 1, cov: 6%}   # the error of the model
  G: {distribution: normal, mean: 2.2, cov: 8%, unit: MN}
  # The characteristic load is the 98% fractile of a year's largest, and the column must last 50 years.
  Q: {distribution: gumbel, characteristic: 0.8, fractile: 98%, cov: 35%, maximum_of: 50, unit: MN}
limit_state: theta*(0.85*fc*Ac + fy*As) - G - Q
