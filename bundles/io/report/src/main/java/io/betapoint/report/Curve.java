package io.betapoint.report;

import io.betapoint.api.Result;
import java.util.List;

/** The results of a sweep. Those of a sweep that stopped are fewer than its values. */
public record Curve(String constant, List<Double> values, List<Result> results) {}
