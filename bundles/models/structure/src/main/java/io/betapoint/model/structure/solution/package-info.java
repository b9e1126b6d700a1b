/** Solves the equations of a frame or a plate at one sample, and explains why a solve has failed. */
@NullMarked
package io.betapoint.model.structure.solution;

import org.jspecify.annotations.NullMarked;
