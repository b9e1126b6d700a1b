/** Reliability-based design optimization, and inverse FORM. */
@NullMarked
package io.betapoint.optimization;

import org.jspecify.annotations.NullMarked;
