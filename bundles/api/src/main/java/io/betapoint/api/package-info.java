/** Problems, analyses and results: what a program needs to ask for a probability of failure. */
@Export
@Version("1.1.0")
@NullMarked
package io.betapoint.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
