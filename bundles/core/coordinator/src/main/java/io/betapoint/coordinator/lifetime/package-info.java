/** Finds the probability of failing at any moment of a life, from the limit state at single instants. */
@NullMarked
package io.betapoint.coordinator.lifetime;

import org.jspecify.annotations.NullMarked;
