/** Adhikari's three solvers, which each search a small space chosen from the gradient, and choose it again. */
@NullMarked
package io.betapoint.solver.sensitivity;

import org.jspecify.annotations.NullMarked;
