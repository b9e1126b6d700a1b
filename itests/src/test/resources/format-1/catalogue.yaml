name: Bolts and a plate
variables:
  S: {distribution: normal, mean: 10, std: 2}
design:
  n: {lower: 2, upper: 20, integer: true}
  t: {values: [8, 10, 12, 15, 20], unit: mm}
limit_states:
  bolts: 3*n - S
  plate: 1.2*t - S
minimize: n + t + 100*pf
system_target_beta: 3
