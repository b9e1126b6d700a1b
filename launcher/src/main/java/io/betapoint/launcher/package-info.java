/** Starts the framework, and connects it to a process. */
@NullMarked
package io.betapoint.launcher;

import org.jspecify.annotations.NullMarked;
