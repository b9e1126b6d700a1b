/** The families that take only separate values. */
@NullMarked
package io.betapoint.distribution.discrete;

import org.jspecify.annotations.NullMarked;
