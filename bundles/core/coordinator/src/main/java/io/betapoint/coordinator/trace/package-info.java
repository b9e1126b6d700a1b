/** What an analysis keeps for a report. It only listens, and calls no model. */
@NullMarked
package io.betapoint.coordinator.trace;

import org.jspecify.annotations.NullMarked;
