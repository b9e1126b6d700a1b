# A crack at a weld grows by Paris's law with an exponent of 3, and the joint fails when it is 20 mm deep. The first
# inspection found nothing above 1 mm, and the second measured the crack. The data are our own.
name: Fatigue crack with two inspections
time: {to: 30, steps: 30}   # years
variables:
  cycles: {value: 1e6, unit: 1/year}
  critical: {value: 20, unit: mm}
  a0: {distribution: lognormal, mean: 0.2, cov: 50%, unit: mm, description: initial depth}
  C: {distribution: lognormal, mean: 2e-13, cov: 40%, description: "Paris's constant, in N and mm"}
  S: {distribution: lognormal, mean: 38, cov: 15%, unit: MPa, description: equivalent stress range}
formulas:
  # Paris's law makes 1/sqrt(depth) fall in proportion to the cycles.
  remaining: 1/sqrt(a0) - C*(1.12*S*sqrt(pi))^3*cycles*t/2
  crack: 1/max(remaining, 0.01)^2
limit_state: remaining - 1/sqrt(critical)
observations:
  first: {holds: crack < 1, at: 8}
  second: {of: crack, measured: 0.6, std: 0.15, at: 16}
target_beta: 3.1
analysis: {cov: 5%}
