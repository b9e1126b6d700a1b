# The ten-bar truss of Wei and Rahman, section 3.2, in inches and pounds. It fails when its tip sags by 18 in.
#
#   6-----5-----4
#      X  |  X  |
#   1-----2-----3
name: Ten-bar truss
variables:
  # The paper's areas are plain normals. One in 3.5 million of those is negative, which would stop a long sampling run.
  X: {distribution: normal, size: 10, mean: 2.5, std: 0.5, truncate: [0, null], unit: in^2}
model:
  provider: structure
  nodes: {1: [0, 0], 2: [360, 0], 3: [720, 0], 4: [720, 360], 5: [360, 360], 6: [0, 360]}
  supports: {1: pinned, 6: pinned}
  members:
    truss:
      bars: [[6, 5], [5, 4], [1, 2], [2, 3], [5, 2], [4, 3], [6, 2], [5, 1], [5, 3], [4, 2]]
      E: 1e7
      A: X[i]   # i is the member's number
  loads:
    - {nodes: [2, 3], y: -1e5}
  outputs:
    tip: {value: uy, node: 3}   # upward is positive
limit_state: 18 + tip
