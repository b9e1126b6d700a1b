/** The contract test for distribution families. */
@Export
@Version("1.1.0")
@NullMarked
package io.betapoint.testkit.distribution;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
