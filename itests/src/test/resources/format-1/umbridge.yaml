variables:
  c: 2
  R: {distribution: normal, mean: 400, std: 30}
model:
  provider: umbridge
  url: http://localhost:4242
  name: forward
  inputs: [R, c]
  outputs: [margin, {name: sag, size: 2}]
  config: {level: 1}
  gradients: false
  version: 1
  timeout: 60
  retries: 1
limit_state: margin - sag[2]
