# A channel that overflows its banks. The distribution, the model and the constant g_n come from this folder's plugin.
name: Channel
variables:
  Q: {distribution: laplace, mean: 40, std: 3}
design:
  bank: {lower: 1, upper: 6, start: 3, unit: m}
model: {provider: channel, discharge: Q, width: 10, slope: 0.001, roughness: 0.02}
formulas:
  velocity_head: (Q/(10*depth))^2/(2*g_n)
limit_state: bank - depth - velocity_head
minimize: bank
target_beta: 3
