/** Random fields and their Karhunen-Loeve expansions. */
@NullMarked
package io.betapoint.model.structure.field;

import org.jspecify.annotations.NullMarked;
