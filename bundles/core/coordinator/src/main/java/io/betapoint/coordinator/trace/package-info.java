/** Records what a report draws of an analysis. It calls no model, and does not change the result. */
@NullMarked
package io.betapoint.coordinator.trace;

import org.jspecify.annotations.NullMarked;
