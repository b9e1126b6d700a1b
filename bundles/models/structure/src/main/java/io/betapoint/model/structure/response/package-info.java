/** The outputs of a solved structure: displacements, forces and stresses, and their extremes and means. */
@NullMarked
package io.betapoint.model.structure.response;

import org.jspecify.annotations.NullMarked;
