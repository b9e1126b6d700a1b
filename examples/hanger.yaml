# A bolted steel hanger, sized for a target on the whole connection. The plate's thickness comes from a catalogue, the
# number of bolts is whole, and the width is free. The data are our own.
name: Bolted hanger
design:
  t: {values: [8, 10, 12, 15, 20, 25], unit: mm}
  n: {lower: 2, upper: 12, start: 8, integer: true}
  w: {lower: 60, upper: 240, start: 160, unit: mm}
variables:
  fy: {distribution: lognormal, mean: 400, cov: 7%, unit: MPa}
  fu: {distribution: lognormal, mean: 560, cov: 5%, unit: MPa}
  V: {distribution: lognormal, mean: 110, cov: 8%, unit: kN}   # the shear strength of one bolt
  G: {distribution: normal, mean: 150, cov: 10%, unit: kN}
  Q: {distribution: gumbel, mean: 120, cov: 30%, unit: kN}
formulas:
  N: G + Q
limit_states:
  yielding: w*t*fy/1000 - N
  rupture: 0.9*(w - 22)*t*fu/1000 - N
  bolts: n*V - N
minimize: 0.004*w*t + 0.8*n + 0.01*w
constraints:
  slender: w <= 12*t
system_target_beta: 3.8
