# After Zheng, Dai, Wang and Wang, section 5.3, in metres and newtons.
# A node fails where its deflection passes c times its own mean; pf is that of any node failing.
name: Plate with a random modulus
variables:
  c: 1.35
model:
  provider: structure
  fields:
    E: {distribution: normal, mean: 210e9, std: 22e9, kernel: separable-exponential, length: [2, 4], terms: 10}
  plate: {size: [4, 2], mesh: [40, 20], thickness: 0.05, E: E, poisson: 0.3}
  supports: {edges: simple}
  loads:
    - {pressure: 1e4}
  outputs:
    deflection: {max_abs: uz, relative: true, map: true}
limit_state: c - deflection
analysis: {method: sfem}
