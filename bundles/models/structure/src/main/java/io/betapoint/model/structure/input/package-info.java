/** Reads the settings of a structure, and reports each mistake at its place. */
@NullMarked
package io.betapoint.model.structure.input;

import org.jspecify.annotations.NullMarked;
