/** Sends the model calls that the journal lacks to an executor, and answers them in a worker. */
@NullMarked
package io.betapoint.coordinator.execution;

import org.jspecify.annotations.NullMarked;
