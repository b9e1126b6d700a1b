variables:
  R: {distribution: normal, characteristic: 400, fractile: 50%, std: 30}
  S: {distribution: normal, characteristic: 250, fractile: 50%, std: 40}
limit_states: {strength: R - S, service: 330 - S}
target_beta: {strength: EN 1990 RC1 50 years, service: JCSS SLS B}
system_target_beta: JCSS SLS A
