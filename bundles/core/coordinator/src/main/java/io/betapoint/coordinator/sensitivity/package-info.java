/** Derivatives of beta and pf by the inputs, from the points that an estimate rests on. */
@NullMarked
package io.betapoint.coordinator.sensitivity;

import org.jspecify.annotations.NullMarked;
