/** The gamma family. */
@NullMarked
package io.betapoint.distribution.gamma;

import org.jspecify.annotations.NullMarked;
