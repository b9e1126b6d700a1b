/** The normal family. */
@NullMarked
package io.betapoint.distribution.normal;

import org.jspecify.annotations.NullMarked;
