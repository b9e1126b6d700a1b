# A shallow two-bar truss, solved by OpenSees (conda-forge: opensees). Units are N and mm.
# It fails if its apex sinks by more than is allowed, or if its bars yield first. Then it snaps through, and the
# analysis does not converge. The load that it bears has a closed form, and quadrature over that gives pf = 1.136e-3.
name: Shallow truss in OpenSees
variables:
  allowed: 36
  area: 1000
  P: {distribution: gumbel, mean: 30000, cov: 15%, unit: N}
  fy: {distribution: lognormal, mean: 355, cov: 7%, unit: MPa}
  E: {distribution: lognormal, mean: 210000, cov: 3%, unit: MPa}
  rise: {distribution: normal, mean: 200, std: 8, unit: mm}
model:
  provider: command
  run: [OpenSees, truss.tcl]
  inputs: {truss.tcl: truss.template}
  outputs:
    # Each row holds the time and the apex's displacements in x and y.
    sag: {file: apex.out, column: 3, match: max_abs}
  # OpenSees exits with 0 when it does not converge.
  fails_on: 'analyze failed'
  timeout: 60
limit_state: allowed - sag
analysis: {on_error: fail}
