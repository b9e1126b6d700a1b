/** The file in which finished calls outlive the process that paid for them. */
@NullMarked
package io.betapoint.coordinator.journal;

import org.jspecify.annotations.NullMarked;
