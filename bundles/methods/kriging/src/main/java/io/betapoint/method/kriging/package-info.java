/** A Kriging surrogate with active learning. */
@NullMarked
package io.betapoint.method.kriging;

import org.jspecify.annotations.NullMarked;
