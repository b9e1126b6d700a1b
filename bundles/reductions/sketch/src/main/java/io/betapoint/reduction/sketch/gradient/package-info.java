/** Finds the strong variables from a few directional derivatives, by sparse recovery. */
@NullMarked
package io.betapoint.reduction.sketch.gradient;

import org.jspecify.annotations.NullMarked;
