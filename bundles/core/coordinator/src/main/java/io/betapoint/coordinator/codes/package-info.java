/** What a design code asks of a result: the verdict against the target betas, and the partial factors. */
@NullMarked
package io.betapoint.coordinator.codes;

import org.jspecify.annotations.NullMarked;
