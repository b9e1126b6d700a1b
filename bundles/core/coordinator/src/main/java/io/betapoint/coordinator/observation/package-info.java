/** Updating on what was observed: the likelihood, the evidence and the posterior. */
@NullMarked
package io.betapoint.coordinator.observation;

import org.jspecify.annotations.NullMarked;
