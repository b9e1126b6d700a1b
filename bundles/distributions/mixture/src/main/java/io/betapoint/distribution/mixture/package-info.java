/** The family of mixtures. */
@NullMarked
package io.betapoint.distribution.mixture;

import org.jspecify.annotations.NullMarked;
