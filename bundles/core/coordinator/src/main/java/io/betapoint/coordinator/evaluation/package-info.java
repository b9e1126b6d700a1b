/** What lies between g(u) and the model: the budget of calls, the cache, finite differences and threads. */
@NullMarked
package io.betapoint.coordinator.evaluation;

import org.jspecify.annotations.NullMarked;
