/** Binds the services of an analysis, and runs it. */
@NullMarked
package io.betapoint.coordinator;

import org.jspecify.annotations.NullMarked;
