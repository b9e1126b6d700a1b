/** Models that run an external program. */
@NullMarked
package io.betapoint.model.command;

import org.jspecify.annotations.NullMarked;
