# A Betapoint problem. 'betapoint check FILE' shows how it is understood, and 'betapoint run FILE' finds pf.
name: Simply supported steel beam

# Units are labels and are never converted, so keep to one system.
variables:
  # A plain number is a constant. Try --define span=6, or --sweep span=4:6:5.
  span: 5          # m
  modulus: 0.0005  # m^3, plastic section modulus

  # A random variable has a distribution, a mean, and either std or cov.
  # 'betapoint list' names the distributions and their other parameters.
  strength: {distribution: lognormal, mean: 300000, cov: 8%, unit: kN/m^2}
  dead: {distribution: normal, mean: 12, std: 1.2, unit: kN/m}
  live: {distribution: gumbel, mean: 15, cov: 25%, unit: kN/m}

  # Many alike are an array, here P[1] to P[3]. Add them up with sum(i=1..3, P[i]).
  # P: {distribution: normal, size: 3, mean: 2*i, cov: 10%, unit: kN}

# Variables are independent unless they are listed here, with their correlation.
# correlation: [[dead, live, 0.3]]

# Named parts, in order. Each may use those above it.
formulas:
  resistance: strength*modulus
  moment: (dead + live)*span^2/8

# The structure fails where this is zero or less.
limit_state: resistance - moment

# Defaults for the command line's options. Without a method, auto picks one and checks its figure.
# analysis: {method: form}
