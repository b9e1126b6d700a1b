# Checks every beam of a floor in one run: betapoint run beams.yaml
name: Floor beams
variables:
  span: {value: 6, unit: m}
  spacing: {value: 3, unit: m}
  W: {value: 804, unit: cm3, description: plastic section modulus}
  fy: {distribution: lognormal, characteristic: 355, fractile: 5%, cov: 7%, unit: MPa}
  G: {distribution: normal, mean: 4.5, cov: 10%, unit: kN/m2}
  Q: {distribution: gumbel, mean: 2.4, cov: 35%, unit: kN/m2}
limit_state: W*fy/1000 - (G + Q)*spacing*span^2/8
target_beta: 3.8
cases: beams.csv
