/** Runs methods on a limit state that was split into modes, and reports the branches that a result leaves out. */
@NullMarked
package io.betapoint.coordinator.branch;

import org.jspecify.annotations.NullMarked;
