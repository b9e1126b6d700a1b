/** Reads problem files and their tables. {@code ProblemFileReader} is the service, and the place to start. */
@NullMarked
package io.betapoint.problemfile;

import org.jspecify.annotations.NullMarked;
