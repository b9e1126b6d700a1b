# Example 1 of Yin and Du, with its weak variables' variance spread over any number of them.
# pf is 6.35125e-3 for every n. Try --define n=99995; or --define n=995 --define q=0.002, for which pf is 1.2243e-2.
name: Five strong variables in a crowd
variables:
  n: 9995   # the number of weak variables
  q: 0      # the curvature of each, which shifts g by -n q
  strong: {distribution: normal, size: 5, mean: 0, std: 1}
  weak: {distribution: normal, size: n, mean: 0, std: 1}
formulas:
  lead: sum(i=1..5, 3*strong[i] + 0.3*strong[i]^2)
  crowd: sum(i=1..n, 0.08*sqrt(95/n)*weak[i] + q*weak[i]^2)
limit_state: 20 - lead - crowd
analysis: {method: sospa, reduce: sketch}
