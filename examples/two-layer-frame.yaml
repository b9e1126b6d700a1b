# After Zheng, Dai, Wang and Wang, section 5.1, in millimetres and newtons. Each variance of 0.2 is read in the
# paper's units (GPa, mm and kN), and its modulus of 210 MPa as 210 GPa.
# STAND-IN GEOMETRY: two square storeys with cross braces, as in CALFEM's example exs7. The size and the places of the
# loads are ours.
name: Two-layer frame (stand-in geometry)
variables:
  c: 1.1
  E_beam: {distribution: normal, mean: 210e3, std: 1e3*sqrt(0.2), unit: MPa}
  A_beam: {distribution: lognormal, mean: 100, std: sqrt(0.2), unit: mm2}
  I_beam: {distribution: lognormal, mean: 800, std: sqrt(0.2), unit: mm4}
  E_bar: {distribution: normal, mean: 210e3, std: 1e3*sqrt(0.2), unit: MPa}
  A_bar: {distribution: lognormal, mean: 100, std: sqrt(0.2), unit: mm2}
  F1: {distribution: normal, mean: 10e3, std: 1e3*sqrt(0.2), unit: N}
  F2: {distribution: normal, mean: 10e3, std: 1e3*sqrt(0.2), unit: N}
model:
  provider: structure
  nodes: {1: [0, 0], 2: [1000, 0], 3: [0, 1000], 4: [1000, 1000], 5: [0, 2000], 6: [1000, 2000]}
  supports: {1..2: fixed}
  members:
    frame: {beams: [[1, 3], [3, 5], [2, 4], [4, 6], [3, 4], [5, 6]], E: E_beam, A: A_beam, I: I_beam}
    braces: {bars: [[1, 4], [3, 6], [3, 2], [5, 4]], E: E_bar, A: A_bar}
  loads:
    - {node: 5, x: F1}
    - {node: 3, x: F2}
  outputs:
    sway: {max: displacement, relative: true}
limit_state: c - sway
analysis: {method: sfem}
