/** The second-order saddlepoint approximation. */
@NullMarked
package io.betapoint.method.sospa;

import org.jspecify.annotations.NullMarked;
