/** An upper bound on pf, for limit states that are far from failing. */
@NullMarked
package io.betapoint.method.bound;

import org.jspecify.annotations.NullMarked;
