variables:
  R: {distribution: normal, mean: 400, std: 30}
model:
  provider: command
  run: [echo, '{{R}}']
  copy_files: [results/s*.json]
  link_files: [results]
  depends_on: [loads.csv]
  ignore: ['*.log']
  outputs:
    echo: {}
limit_state: echo - 310
