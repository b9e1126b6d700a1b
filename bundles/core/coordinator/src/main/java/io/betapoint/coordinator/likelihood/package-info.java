/** Reads a problem's observations as the factors of a likelihood. */
@NullMarked
package io.betapoint.coordinator.likelihood;

import org.jspecify.annotations.NullMarked;
