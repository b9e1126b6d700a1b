variables:
  fc: {distribution: lognormal, data: {file: cores.csv, column: fc, decimal: comma}}
limit_state: fc - 10
