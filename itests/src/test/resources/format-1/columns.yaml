variables:
  R: {distribution: normal, mean: 400, std: 30}
model:
  provider: command
  run: [printf, 'run 1\ntime force\n1 20\n2 -%s\n3 50\n', '{{R}}']
  fails_on: [diverged, {file: stderr, pattern: '^ERROR'}]
  outputs:
    peak: {column: force, skip: 1, match: max_abs}
limit_state: peak - 310
analysis: {journal: off}
