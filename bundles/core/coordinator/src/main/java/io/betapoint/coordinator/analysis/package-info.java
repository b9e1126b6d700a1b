/** Takes an analysis from its problem to its result: chooses the services, builds g(u), and runs the method. */
@NullMarked
package io.betapoint.coordinator.analysis;

import org.jspecify.annotations.NullMarked;
