# A steel cantilever under a load at its tip, solved by CalculiX (Debian: calculix-ccx). Units are N and mm.
# Beam theory gives the deflection 4 P L^3 / (E b h^3). That is lognormal here, so beta has a closed form: 3.187.
name: Cantilever in CalculiX
variables:
  allowed: 15
  P: {distribution: lognormal, mean: 500, cov: 15%, unit: N}
  E: {distribution: lognormal, mean: 210000, cov: 5%, unit: MPa}
  b: {distribution: lognormal, mean: 40, cov: 2%, unit: mm}
  h: {distribution: lognormal, mean: 60, cov: 2%, unit: mm}
model:
  provider: command
  run: [ccx, beam]
  files: [mesh.inp]
  inputs: {beam.inp: beam.template}
  outputs:
    # The tip is node 21, and its line holds the displacements in x, y and z.
    tip: {file: beam.dat, pattern: '^ +21 +\S+ +(\S+)'}
  env: {OMP_NUM_THREADS: 1}
  timeout: 60
limit_state: allowed - abs(tip)
analysis: {method: form}
