/** Checks far from the design point for regions of failure that the reduction would miss. */
@NullMarked
package io.betapoint.reduction.sketch.check;

import org.jspecify.annotations.NullMarked;
