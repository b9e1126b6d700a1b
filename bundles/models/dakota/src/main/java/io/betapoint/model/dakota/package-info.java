/** Models that run an analysis driver written for Dakota. */
@NullMarked
package io.betapoint.model.dakota;

import org.jspecify.annotations.NullMarked;
