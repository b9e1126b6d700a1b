/** Sampling about the design points. */
@NullMarked
package io.betapoint.method.importance;

import org.jspecify.annotations.NullMarked;
