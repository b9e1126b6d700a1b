name: Dependence and discrete variables
variables:
  a: {distribution: normal, size: 2, mean: 0, std: 1}
  b: {distribution: lognormal, mean: 1, cov: 10%}
  c: {distribution: normal, mean: "a[1]", std: b}
  d: {distribution: gumbel, mean: 1, std: 0.2}
  k: {distribution: discrete, values: [1, 2], probabilities: [0.9, 0.1]}
  hit: {distribution: bernoulli, p: 0.01}
  m: {distribution: binomial, n: 3, p: 0.1}
  events: {distribution: poisson, mean: 0.1}
copulas:
  - {family: student_t, variables: [a], kendall_tau: 0.3, dof: 4}
  - {family: clayton, variables: [b, d], theta: 2, rotate: 180}
limit_state: 9 - c - d*k - hit - m/4 - events/4
