# Example 2 of Yin and Du. The beam yields at its root under 6 large and 100 small point loads.
# The paper's Table 2 misprints the small loads' positions: they are 0.02 m apart from the root on.
name: Cantilever beam under 106 loads
variables:
  Sy: {distribution: normal, mean: 720, std: 60, unit: MPa}   # yield strength
  w: {distribution: normal, mean: 0.2, std: 0.001, unit: m}   # width
  h: {distribution: normal, mean: 0.4, std: 0.001, unit: m}   # height
  F: {distribution: lognormal, size: 6, mean: 30 + 5*i, cov: 8%, unit: kN}
  a: {distribution: normal, size: 6, mean: 4.3 + 0.1*i, std: 0.01, unit: m}   # where each F acts
  P: {distribution: normal, size: 100, mean: 10, cov: 10%, unit: kN}
  b: {distribution: normal, size: 100, mean: 0.02*i, std: 0.01, unit: m}      # where each P acts
formulas:
  root_moment: sum(k=1..6, F[k]*a[k]) + sum(k=1..100, P[k]*b[k])   # kN m
  section_modulus: w*h^2/6
limit_state: Sy - root_moment/section_modulus/1000
