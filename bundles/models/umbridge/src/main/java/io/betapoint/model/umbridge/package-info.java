/** The provider {@code umbridge}: a client of version 1.0 of the UM-Bridge protocol, which is JSON over HTTP. */
@NullMarked
package io.betapoint.model.umbridge;

import org.jspecify.annotations.NullMarked;
