/** Contract tests for each kind of service. They run it in the real product, beside the product's own services. */
@Export
@Version("1.0.0")
@NullMarked
package io.betapoint.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
