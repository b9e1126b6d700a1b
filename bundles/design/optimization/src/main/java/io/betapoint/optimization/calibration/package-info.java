/** Calibrates the factors of a code, by least squares on the betas of weighted cases. */
@NullMarked
package io.betapoint.optimization.calibration;

import org.jspecify.annotations.NullMarked;
