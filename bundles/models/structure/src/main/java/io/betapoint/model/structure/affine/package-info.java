/** The stiffness and loads as sums of fixed terms with random coefficients, for reduced-basis methods. */
@NullMarked
package io.betapoint.model.structure.affine;

import org.jspecify.annotations.NullMarked;
