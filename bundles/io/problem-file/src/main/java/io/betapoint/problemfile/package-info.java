/** Reads problem files and their tables. */
@NullMarked
package io.betapoint.problemfile;

import org.jspecify.annotations.NullMarked;
