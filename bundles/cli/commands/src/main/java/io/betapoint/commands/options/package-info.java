/** The groups of flags that the commands are composed of, and the checks of their values. */
@NullMarked
package io.betapoint.commands.options;

import org.jspecify.annotations.NullMarked;
