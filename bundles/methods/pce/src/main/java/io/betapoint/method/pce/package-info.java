/** A sparse polynomial chaos surrogate. */
@NullMarked
package io.betapoint.method.pce;

import org.jspecify.annotations.NullMarked;
