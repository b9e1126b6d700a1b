/** What a report says of a structure: the tables of its input, and the members that govern its outputs. */
@NullMarked
package io.betapoint.model.structure.description;

import org.jspecify.annotations.NullMarked;
