/** Evaluates a problem at many designs for an optimizer, with a cache and the derivatives by the design variables. */
@NullMarked
package io.betapoint.coordinator.design;

import org.jspecify.annotations.NullMarked;
