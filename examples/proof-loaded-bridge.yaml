# An old slab bridge without drawings, whose capacity in bending is poorly known. It has carried a proof load, and three
# cores give the thickness of its surfacing. Q is the largest moment from traffic in the remaining life. The data are
# our own.
name: Proof-loaded bridge
variables:
  proof: {value: 1500, unit: kNm, description: moment from the proof load}
  R: {distribution: lognormal, mean: 3200, cov: 20%, unit: kNm}
  G: {distribution: normal, mean: 800, cov: 6%, unit: kNm}
  d: {distribution: normal, mean: 100, std: 25, unit: mm, description: thickness of the surfacing}
  Q: {distribution: gumbel, mean: 850, cov: 12%, unit: kNm}
formulas:
  spare: R - G - 2*d
limit_state: spare - Q
observations:
  load_test: spare > proof
  cores: {of: d, measured: [118, 131, 124], std: 12}
target_beta: 3.8
