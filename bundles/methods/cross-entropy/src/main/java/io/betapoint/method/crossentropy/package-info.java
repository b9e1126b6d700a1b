/** Importance sampling with a density learned from samples. */
@NullMarked
package io.betapoint.method.crossentropy;

import org.jspecify.annotations.NullMarked;
