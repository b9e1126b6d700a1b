/** The names that Yin and Du give to SOSPA under their two reductions. */
@NullMarked
package io.betapoint.method.drsospa;

import org.jspecify.annotations.NullMarked;
