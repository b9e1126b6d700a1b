/** A search for every design point. */
@NullMarked
package io.betapoint.solver.multistart;

import org.jspecify.annotations.NullMarked;
