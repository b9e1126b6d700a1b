/** The driver's side of Dakota's protocol: it reads a parameters file, and writes a results file. */
@NullMarked
package io.betapoint.commands.dakota;

import org.jspecify.annotations.NullMarked;
