/** Directional sampling. */
@NullMarked
package io.betapoint.method.directional;

import org.jspecify.annotations.NullMarked;
