/** Runs a method on each state of the discrete variables that matters, and adds up the results. */
@NullMarked
package io.betapoint.coordinator.discrete;

import org.jspecify.annotations.NullMarked;
