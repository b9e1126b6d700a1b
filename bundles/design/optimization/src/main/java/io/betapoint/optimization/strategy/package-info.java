/** The three classical ways to put reliability into an optimizer's constraints. */
@NullMarked
package io.betapoint.optimization.strategy;

import org.jspecify.annotations.NullMarked;
