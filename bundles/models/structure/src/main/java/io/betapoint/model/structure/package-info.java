/** Linear trusses and frames. */
@NullMarked
package io.betapoint.model.structure;

import org.jspecify.annotations.NullMarked;
