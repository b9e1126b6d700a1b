/** Records finished model calls in a file, so that an interrupted analysis can resume. */
@NullMarked
package io.betapoint.coordinator.journal;

import org.jspecify.annotations.NullMarked;
