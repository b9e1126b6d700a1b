/** A reduction that takes fewer calls than there are variables. */
@NullMarked
package io.betapoint.reduction.sketch;

import org.jspecify.annotations.NullMarked;
