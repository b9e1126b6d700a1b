/** The derivatives of beta and pf by the inputs, from the points that a method evaluated. */
@NullMarked
package io.betapoint.coordinator.sensitivity;

import org.jspecify.annotations.NullMarked;
