/** Derivatives of the outputs by all parameters, by the adjoint method. */
@NullMarked
package io.betapoint.model.structure.adjoint;

import org.jspecify.annotations.NullMarked;
