/** Karhunen-Loeve expansions of random fields with unit variance. */
@NullMarked
package io.betapoint.model.structure.field;

import org.jspecify.annotations.NullMarked;
