/** Calls that are worth keeping, and how they reach an executor and come back. */
@NullMarked
package io.betapoint.coordinator.calls;

import org.jspecify.annotations.NullMarked;
