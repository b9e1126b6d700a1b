/** Sampling on the real model where a surrogate is unsure. */
@NullMarked
package io.betapoint.method.guided;

import org.jspecify.annotations.NullMarked;
