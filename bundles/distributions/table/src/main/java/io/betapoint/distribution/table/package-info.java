/** The family of hazard curves. */
@NullMarked
package io.betapoint.distribution.table;

import org.jspecify.annotations.NullMarked;
