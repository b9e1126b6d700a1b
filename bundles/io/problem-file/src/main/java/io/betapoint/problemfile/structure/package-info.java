/** Reads the tables of a structure's nodes, members and loads. */
@NullMarked
package io.betapoint.problemfile.structure;

import org.jspecify.annotations.NullMarked;
