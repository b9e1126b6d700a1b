/** Decodes a file's bytes to text, and parses YAML or JSON into values that know their lines. */
@NullMarked
package io.betapoint.problemfile.text;

import org.jspecify.annotations.NullMarked;
