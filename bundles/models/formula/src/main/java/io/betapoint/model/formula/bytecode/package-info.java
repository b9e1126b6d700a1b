/** Compiles syntax trees into generated loops, called kernels, that evaluate a block of samples at a time. */
@NullMarked
package io.betapoint.model.formula.bytecode;

import org.jspecify.annotations.NullMarked;
