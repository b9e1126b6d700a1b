/** Reliability-based design: one problem at many designs, for our optimizer or another, and the services of ours. */
@Export
@Version("1.1.0")
@NullMarked
package io.betapoint.api.design;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
