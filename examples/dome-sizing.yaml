# The lightest dome of 52 bars (see dome.yaml) whose apex stays within the limit at a beta of 3, in inches and kips.
# The design is the mean area of each group: meridians, upper diagonals, rings and lower diagonals.
name: Sizing the dome of 52 bars
design:
  area: {size: 4, lower: 0.2, upper: 5, start: [2, 1.2, 0.6, 0.6], unit: in^2}
variables:
  limit: 0.7
  R: 240
  E: {distribution: normal, size: 52, mean: 25000, std: 1000, unit: ksi}
  A: {distribution: normal, size: 52, mean: "area[if(i <= 16, 1, if(i <= 24, 2, if(i <= 36, 3, 4)))]", cov: 0.05%, unit: in^2}
  F1: {distribution: normal, mean: 45, std: 3.6, unit: kip}
  F2: {distribution: gumbel, mean: 40, std: 6, unit: kip}
  F3: {distribution: gumbel, mean: 35, std: 5.25, unit: kip}
  F4: {distribution: normal, mean: 30, std: 4.5, unit: kip}
  F5: {distribution: normal, mean: 25, std: 3.75, unit: kip}
  F6: {distribution: normal, mean: 20, std: 3, unit: kip}
model:
  provider: structure
  nodes:   # the apex, and rings at 60, 30 and 0 degrees of latitude; i is the node's number
    1: [0, 0, R]
    2..5: [R*cos(pi/3)*cos((i - 2)*pi/2), R*cos(pi/3)*sin((i - 2)*pi/2), R*sin(pi/3)]
    6..13: [R*cos(pi/6)*cos((i - 6)*pi/4), R*cos(pi/6)*sin((i - 6)*pi/4), R*sin(pi/6)]
    14..21: [R*cos((i - 14)*pi/4), R*sin((i - 14)*pi/4), 0]
  supports:
    14..21: pinned
  members:
    dome:
      E: E[i]   # here i is the member's number
      A: A[i]
      bars: [
        # 1 to 16: meridians
        [1, 2], [1, 3], [1, 4], [1, 5], [2, 6], [3, 8], [4, 10], [5, 12],
        [6, 14], [7, 15], [8, 16], [9, 17], [10, 18], [11, 19], [12, 20], [13, 21],
        # 17 to 24: upper diagonals
        [2, 7], [3, 7], [3, 9], [4, 9], [4, 11], [5, 11], [5, 13], [2, 13],
        # 25 to 36: rings
        [2, 3], [3, 4], [4, 5], [5, 2],
        [6, 7], [7, 8], [8, 9], [9, 10], [10, 11], [11, 12], [12, 13], [13, 6],
        # 37 to 52: lower diagonals
        [6, 15], [7, 16], [8, 17], [9, 18], [10, 19], [11, 20], [12, 21], [13, 14],
        [7, 14], [8, 15], [9, 16], [10, 17], [11, 18], [12, 19], [13, 20], [6, 21]]
  loads:   # each points to the centre of the sphere
    - {node: 1, force: F1, toward: [0, 0, 0]}
    - {nodes: [2, 4], force: F2, toward: [0, 0, 0]}
    - {nodes: [3, 5], force: F3, toward: [0, 0, 0]}
    - {nodes: [6, 10], force: F4, toward: [0, 0, 0]}
    - {nodes: [8, 12], force: F5, toward: [0, 0, 0]}
    - {nodes: [7, 9, 11, 13], force: F6, toward: [0, 0, 0]}
  outputs:
    apex: {value: uz, node: 1}
limit_states:
  down: limit + apex
  up: limit - apex
# Steel at 0.284 lb/in^3, times each group's length.
minimize: 0.284*(1987.7*area[1] + 1386.7*area[2] + 1951.5*area[3] + 3381.1*area[4])
target_beta: 3
analysis: {method: dr-sospa}
