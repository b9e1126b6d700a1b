/** Symmetric families with tails heavier than the normal's. */
@NullMarked
package io.betapoint.distribution.heavytailed;

import org.jspecify.annotations.NullMarked;
