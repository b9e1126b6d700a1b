package io.betapoint.report;

import io.betapoint.api.Result;
import java.util.List;

/** The results of a sweep, in the order of its values. Values that have no result come last. */
public record SweepResults(String constant, List<Double> values, List<Result> results) {}
