/** Sample-based stochastic finite elements. */
@NullMarked
package io.betapoint.method.sfem;

import org.jspecify.annotations.NullMarked;
