package io.betapoint.api.distribution;

/** A value that a discrete variable can take, with its probability. */
public record PointMass(double value, double probability) {}
