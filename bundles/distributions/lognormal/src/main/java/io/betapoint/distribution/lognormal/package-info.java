/** The lognormal family. */
@NullMarked
package io.betapoint.distribution.lognormal;

import org.jspecify.annotations.NullMarked;
