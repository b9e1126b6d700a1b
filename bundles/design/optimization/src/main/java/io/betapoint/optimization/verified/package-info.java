/**
 * The strategy {@code verified}. It optimizes on a first-order model of each probability of failure, corrects that
 * model by line sampling on the real one, and ends with a search for failure regions that the model lacks.
 */
@NullMarked
package io.betapoint.optimization.verified;

import org.jspecify.annotations.NullMarked;
