/** What sits between g(u) and the model: counting, budget, cache, differences and threads. */
@NullMarked
package io.betapoint.coordinator.evaluation;

import org.jspecify.annotations.NullMarked;
