/** The process that the Python package drives over its standard streams. */
@NullMarked
package io.betapoint.commands.python;

import org.jspecify.annotations.NullMarked;
