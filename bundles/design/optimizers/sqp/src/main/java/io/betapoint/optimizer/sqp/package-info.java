/** An optimizer by the sequential quadratic programming of Hipparchus. */
@NullMarked
package io.betapoint.optimizer.sqp;

import org.jspecify.annotations.NullMarked;
