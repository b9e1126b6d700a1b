# A member under a permanent and a variable load, after an example of J. D. Sorensen's on code calibration.
# At z = 13.367 its first-order beta is 3.8, and the partial factors are 1.046, 1.026 and 1.470:
#   betapoint run examples/partial-factors.yaml --method form --define z=13.367
name: Tension member under permanent and variable load
variables:
  z: 14.5
  R: {distribution: lognormal, characteristic: 0.773769, fractile: 5%, cov: 15%, unit: kN/mm2}
  G: {distribution: normal, characteristic: 2, fractile: 50%, cov: 10%, unit: kN}
  Q: {distribution: gumbel, characteristic: 5.33305, fractile: 98%, cov: 30%, unit: kN}
limit_state: z*R - G - Q
target_beta: EN 1990 RC2 50 years
