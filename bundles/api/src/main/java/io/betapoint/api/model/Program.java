package io.betapoint.api.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The ability of a {@link Model} whose calls are runs of an external program, which may be slow, round its numbers, or
 * fail. The coordinator then calls {@link #run} instead of the model's evaluators, on several threads or machines, and
 * records each reply in a journal.
 */
@ConsumerType
public interface Program {
    /** The key in {@link #identity} of the installed executable, which may differ from one machine to the next. */
    String EXECUTABLE = "executable";

    /**
     * A digest for each thing besides {@link #inputs} that affects the outputs, such as "file mesh.inp". A journal's
     * values are reused only while all digests are unchanged.
     */
    Map<String, String> identity();

    /**
     * What the program reads that {@link #identity} cannot list, because it shows only as the program runs or may prove
     * to be one of its outputs. Each {@link Reply} then names the states under which it was made.
     *
     * @param folders the same as {@link #run} is given
     */
    default Dependencies dependencies(Path folders) {
        return Dependencies.NONE;
    }

    /** Deletes what the calls of a killed analysis have left in these folders, and nothing of one that is running. */
    default void deleteAbandonedCalls(Path folders) {}

    /** The timeout and the like, in words. A call that failed is tried again once these have changed. */
    String limits();

    /** The numbers that the program is given for x. Points with the same numbers share one run. */
    double[] inputs(double[] x);

    /** The largest error that formatting each variable for the program can cause. */
    double[] rounding(double[] x);

    boolean hasGradients();

    /**
     * The constants whose derivatives follow those by the variables in each gradient of a {@link Reply}. Unless this is
     * empty, it has every constant that the program is given and that {@linkplain ModelScope#changesWithDesign changes
     * with the design}. A design study then needs no differences.
     */
    default List<String> differentiatedConstants() {
        return List.of();
    }

    /**
     * Runs the program, with any retries. A failure at this point is a reply; what would stop any call is thrown.
     *
     * @param gradients whether to ask for gradients as well
     * @param folders where the call may make a folder of its own
     * @param checkCancelled throws once the user has cancelled, upon which the run is ended
     */
    Reply run(double[] x, boolean gradients, Path folders, Runnable checkCancelled);
}
