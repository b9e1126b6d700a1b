/** The default method: a cheap model proposes, and the real one confirms. */
@NullMarked
package io.betapoint.method.auto;

import org.jspecify.annotations.NullMarked;
