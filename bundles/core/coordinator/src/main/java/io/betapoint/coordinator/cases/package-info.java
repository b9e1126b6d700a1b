/** Runs and checks the cases of a problem. */
@NullMarked
package io.betapoint.coordinator.cases;

import org.jspecify.annotations.NullMarked;
