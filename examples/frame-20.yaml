# After Adhikari, section 7.2, in metres and kilonewtons. The rigidities and loads are the paper's.
# STAND-IN GEOMETRY: it and the limit were chosen to give a beta near the paper's 3.397, so that agreement proves
# nothing. The limit state is curved enough that sampling gives about 2.4 times the pf of FORM.
name: Frame of 20 members (stand-in geometry)
variables:
  EA_column: {distribution: normal, size: 10, mean: 5e9, cov: 7%}
  EA_floor: {distribution: normal, size: 5, mean: 3e9, cov: 3%}
  EA_brace: {distribution: normal, size: 5, mean: 1e9, cov: 10%}
  EI_column: {distribution: normal, size: 10, mean: 6e4, cov: 5%}
  EI_floor: {distribution: normal, size: 5, mean: 4e4, cov: 10%}
  EI_brace: {distribution: normal, size: 5, mean: 2e4, cov: 9%}
model:
  provider: structure
  nodes:   # one bay of 12 m and five storeys of 3 m, with the odd nodes on the left
    {1: [0, 0], 3: [0, 3], 5: [0, 6], 7: [0, 9], 9: [0, 12], 11: [0, 15],
     2: [12, 0], 4: [12, 3], 6: [12, 6], 8: [12, 9], 10: [12, 12], 12: [12, 15]}
  supports: {1: fixed, 2: fixed}
  members:   # numbered through the groups, so i runs from 1 to 20
    columns:
      beams: [[1, 3], [2, 4], [3, 5], [4, 6], [5, 7], [6, 8], [7, 9], [8, 10], [9, 11], [10, 12]]
      EA: EA_column[i]
      EI: EI_column[i]
    floors:
      beams: [[3, 4], [5, 6], [7, 8], [9, 10], [11, 12]]
      EA: EA_floor[i - 10]
      EI: EI_floor[i - 10]
    braces:
      beams: [[1, 4], [4, 5], [5, 8], [8, 9], [9, 12]]
      EA: EA_brace[i - 15]
      EI: EI_brace[i - 15]
  loads:
    - {node: 9, x: 4e5}
    - {node: 11, x: 5e5}
  outputs:
    sway: {value: ux, node: 11}
limit_state: 0.0683 - abs(sway)
