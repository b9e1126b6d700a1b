/** Reads the tables of random variables and of their correlations. */
@NullMarked
package io.betapoint.problemfile.variables;

import org.jspecify.annotations.NullMarked;
