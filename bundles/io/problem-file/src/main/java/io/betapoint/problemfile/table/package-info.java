/** Reads any table in CSV or TSV: finds its separator and header, and parses its numbers in any locale. */
@NullMarked
package io.betapoint.problemfile.table;

import org.jspecify.annotations.NullMarked;
