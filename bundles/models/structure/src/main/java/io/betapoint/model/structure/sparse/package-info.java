/** Ordering, Cholesky factorization and solution of sparse symmetric equations. */
@NullMarked
package io.betapoint.model.structure.sparse;

import org.jspecify.annotations.NullMarked;
