/** Looks services up by kind and name, and holds them for one analysis. */
@NullMarked
package io.betapoint.coordinator.registry;

import org.jspecify.annotations.NullMarked;
