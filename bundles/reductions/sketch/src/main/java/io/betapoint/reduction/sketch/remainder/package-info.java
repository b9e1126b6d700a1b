/** Measures the remainder by antithetic pairs, and estimates the error in pf that this leaves. */
@NullMarked
package io.betapoint.reduction.sketch.remainder;

import org.jspecify.annotations.NullMarked;
