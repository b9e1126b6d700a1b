/** Starts the framework, and connects it to a process. */
@Version("1.1.0")
@NullMarked
package io.betapoint.launcher;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.versioning.Version;
