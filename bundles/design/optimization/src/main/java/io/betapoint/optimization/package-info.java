/**
 * Reliability-based design optimization and inverse FORM. {@code OptimizationLoop} runs <em>cycles</em>. In each, a
 * strategy turns every {@code ProbabilisticConstraint} into a deterministic one, and an optimizer solves the resulting
 * {@code CycleSubproblem}. Once the design stops moving, {@code ReliabilityAssessment} checks it by the user's method.
 * A <em>margin</em> is a constraint's value, scaled to be roughly beta less its target.
 */
@NullMarked
package io.betapoint.optimization;

import org.jspecify.annotations.NullMarked;
