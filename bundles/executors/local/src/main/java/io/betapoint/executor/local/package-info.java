/** Model calls on this machine. */
@NullMarked
package io.betapoint.executor.local;

import org.jspecify.annotations.NullMarked;
