time: {to: 20, steps: 4}
variables:
  R: {distribution: lognormal, mean: 300, cov: 10%}
  Q: {distribution: gumbel, mean: 100, cov: 20%, renewed_every: 1}
  P: {distribution: lognormal, mean: 20, cov: 50%, pulses: {rate: 0.2, duration: 1e-4}}
  F: {distribution: normal, mean: 10, std: 2, process: {correlation: gaussian, length: 5}}
limit_state: R*(1 - 0.004*t) - Q - P - F
observations:
  proof: R > 230
  later: {holds: R*(1 - 0.004*t) > 225, at: 5}
  cores: {of: R, measured: [282, 295], std: 15}
  scan: {likelihood: normal_cdf((R - 250)/20)}
  so_far: {survived_until: 5}
