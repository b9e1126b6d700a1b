/** Formulas: parsed to a tree, run as bytecode over blocks, and differentiated in reverse mode. */
@NullMarked
package io.betapoint.model.formula;

import org.jspecify.annotations.NullMarked;
