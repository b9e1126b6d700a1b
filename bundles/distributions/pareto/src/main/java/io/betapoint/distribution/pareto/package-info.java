/** The generalized Pareto family. */
@NullMarked
package io.betapoint.distribution.pareto;

import org.jspecify.annotations.NullMarked;
