/** Contract tests that any provider of a service can extend. */
@Export
@Version("1.0.0")
@NullMarked
package io.betapoint.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
