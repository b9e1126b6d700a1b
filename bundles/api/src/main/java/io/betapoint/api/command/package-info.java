/** The service through which a host runs the product's commands. */
@Export
@Version("1.0.0")
@NullMarked
package io.betapoint.api.command;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
