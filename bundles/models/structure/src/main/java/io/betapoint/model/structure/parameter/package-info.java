/** The numbers that describe a structure, as functions of the random variables. */
@NullMarked
package io.betapoint.model.structure.parameter;

import org.jspecify.annotations.NullMarked;
