# After Adhikari, section 7.1, in metres and kilonewtons. The rigidities, load and limit are the paper's.
# STAND-IN GEOMETRY: it was chosen to give a beta near the paper's 3.590, so that agreement proves nothing.
name: Frame of 3 members (stand-in geometry)
variables:
  EA1: {distribution: normal, mean: 1e9, cov: 3%}
  EA2: {distribution: normal, mean: 5e9, cov: 7%}
  EA3: {distribution: normal, mean: 3e9, cov: 10%}
  EI1: {distribution: normal, mean: 2e4, cov: 10%}
  EI2: {distribution: normal, mean: 6e4, cov: 5%}
  EI3: {distribution: normal, mean: 4e4, cov: 9%}
model:
  provider: structure
  nodes: {1: [0, 0], 2: [0, 4], 3: [10, 4], 4: [18, 4]}
  supports: {1: fixed, 4: fixed}
  members:
    column: {beams: [[1, 2]], EA: EA1, EI: EI1}
    left: {beams: [[2, 3]], EA: EA2, EI: EI2}
    right: {beams: [[3, 4]], EA: EA3, EI: EI3}
  loads:
    - {node: 3, y: -100}
  outputs:
    deflection: {value: uy, node: 3}
limit_state: 0.095 - abs(deflection)
