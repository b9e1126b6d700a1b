/** Reads problem files. */
@NullMarked
package io.betapoint.problemfile;

import org.jspecify.annotations.NullMarked;
