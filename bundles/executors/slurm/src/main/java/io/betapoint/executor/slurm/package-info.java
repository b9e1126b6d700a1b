/** Model calls as job arrays on a Slurm cluster. */
@NullMarked
package io.betapoint.executor.slurm;

import org.jspecify.annotations.NullMarked;
