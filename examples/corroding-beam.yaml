# A steel floor beam whose flanges rust once the coating has worn off. It carries its own weight, an occupancy load that
# changes with each tenant, and the largest crowd load of each year. The data are our own.
name: Corroding beam
time: {to: 50, steps: 50}   # years
variables:
  span: {value: 6, unit: m}
  b: {value: 180, unit: mm, description: width of a flange}
  h: {value: 340, unit: mm, description: lever arm of the flanges}
  coating: {value: 10, unit: years}
  fy: {distribution: lognormal, mean: 390, cov: 7%, unit: MPa}
  tf: {distribution: normal, mean: 13, cov: 3%, unit: mm}
  rust: {distribution: lognormal, mean: 0.05, cov: 40%, unit: mm/year}
  G: {distribution: normal, mean: 14, cov: 8%, unit: kN/m}
  L: {distribution: gamma, mean: 5, cov: 50%, unit: kN/m, renewed_every: 5}
  Q: {distribution: gumbel, mean: 7, cov: 35%, unit: kN/m, renewed_every: 1}
formulas:
  flange: tf - rust*max(0, t - coating)
limit_state: fy*b*flange*h/1e6 - (G + L + Q)*span^2/8
target_beta: 3.8
analysis: {cov: 5%}
