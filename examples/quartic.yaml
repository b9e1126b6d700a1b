# Example 1 of Wei and Rahman. The surface has no curvature at its design point, so form and sorm give twice the
# exact pf of 2.86128e-3. Try --method udr.
name: A quartic surface
variables:
  X1: {distribution: normal, mean: 10, std: 3}
  X2: {distribution: normal, mean: 10, std: 3}
limit_state: 5/2 + (X1 + X2 - 20)^4/216 - 33/140*(X1 - X2)
