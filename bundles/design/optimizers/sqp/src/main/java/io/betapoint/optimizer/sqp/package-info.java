/** An optimizer by sequential quadratic programming. */
@NullMarked
package io.betapoint.optimizer.sqp;

import org.jspecify.annotations.NullMarked;
