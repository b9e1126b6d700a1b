/** Univariate cut-HDMR under SOSPA. */
@NullMarked
package io.betapoint.method.hdmr;

import org.jspecify.annotations.NullMarked;
