/** The limit state at one instant of a life, in the coordinates that the layers for time and observations use. */
@NullMarked
package io.betapoint.coordinator.instant;

import org.jspecify.annotations.NullMarked;
