/** Families on a finite range. */
@NullMarked
package io.betapoint.distribution.bounded;

import org.jspecify.annotations.NullMarked;
