/** Line sampling. */
@NullMarked
package io.betapoint.method.lines;

import org.jspecify.annotations.NullMarked;
