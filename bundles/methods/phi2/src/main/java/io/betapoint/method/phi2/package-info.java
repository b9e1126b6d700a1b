/** The method PHI2, which bounds the probability of failing over a life by the expected outcrossings. */
@NullMarked
package io.betapoint.method.phi2;

import org.jspecify.annotations.NullMarked;
