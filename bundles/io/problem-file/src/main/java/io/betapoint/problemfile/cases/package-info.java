/** Reads a problem's cases from a table. */
@NullMarked
package io.betapoint.problemfile.cases;

import org.jspecify.annotations.NullMarked;
