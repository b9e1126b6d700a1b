/** Model calls in a pool of tasks on a Slurm cluster. */
@NullMarked
package io.betapoint.executor.slurm;

import org.jspecify.annotations.NullMarked;
