/** Bars, beams and plate elements, with their geometry, stiffness matrices and load vectors. */
@NullMarked
package io.betapoint.model.structure.element;

import org.jspecify.annotations.NullMarked;
