/** Reads any table in CSV, TSV or a workbook: finds its header, and parses its numbers in any locale. */
@NullMarked
package io.betapoint.problemfile.table;

import org.jspecify.annotations.NullMarked;
