package io.betapoint.method.guided;

/**
 * A sample of the surrogate, at which the model may be called.
 *
 * @param y its coordinates in the sample space
 * @param weight the probability that it stands for among the candidates of its pool
 */
@SuppressWarnings("ArrayRecordComponent") // Candidates are never compared.
record Candidate(double[] y, Forecast forecast, double weight) {}
