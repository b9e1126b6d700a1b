/** The map from standard space to a problem's physical variables. */
@NullMarked
package io.betapoint.coordinator.space;

import org.jspecify.annotations.NullMarked;
