package io.betapoint.report;

import io.betapoint.api.Result;
import java.util.List;

/** The results of a sweep, in the order of its values. A sweep that stopped early has fewer results than values. */
public record SweepResults(String constant, List<Double> values, List<Result> results) {}
