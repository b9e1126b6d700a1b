/** A distribution smoothed from measured values. */
@NullMarked
package io.betapoint.distribution.empirical;

import org.jspecify.annotations.NullMarked;
