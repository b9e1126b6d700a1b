# Example 1 of Yin and Du. The exact pf is 6.35125e-3.
name: A parabolic surface in 100 variables
variables:
  U: {distribution: normal, size: 100, mean: 0, std: 1}
formulas:
  strong: sum(k=1..5, U[k]*(1 + 0.1*U[k]))
  weak: sum(k=6..100, U[k])
limit_state: 20 - 3*strong - 0.08*weak
