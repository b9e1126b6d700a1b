/**
 * Linear trusses, frames and plates by finite elements. Each package below uses only those that follow it in this list:
 * input, adjoint, affine, response, solution, element, sparse, parameter, field.
 */
@NullMarked
package io.betapoint.model.structure;

import org.jspecify.annotations.NullMarked;
