/** Subset simulation. */
@NullMarked
package io.betapoint.method.subset;

import org.jspecify.annotations.NullMarked;
