package io.betapoint.api.model;

import java.nio.file.Path;
import java.util.Map;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The ability of a {@link Model} whose calls are runs of another program: slow, rounded, and liable to fail. The
 * coordinator then calls {@link #run} in place of the model's evaluators, on several threads or machines, and keeps
 * each reply in a journal.
 */
@ConsumerType
public interface Program {
    /** The key in {@link #identity} of the installed executable, which may differ from one machine to the next. */
    String EXECUTABLE = "executable";

    /**
     * All that decides the outputs apart from {@link #inputs}: for each part, such as "file mesh.inp", a digest. A
     * journal's values are used only while all of these stand.
     */
    Map<String, String> identity();

    /** The timeout and the like, in words. A call that failed is tried again once these have changed. */
    String limits();

    /** The numbers that the program is given for x. Points with the same numbers share one run. */
    double[] inputs(double[] x);

    /** For each variable, the most by which writing it down changes it. */
    double[] rounding(double[] x);

    boolean hasGradients();

    /**
     * Runs the program, with any retries. A failure at this point is a reply; what would stop any call is thrown.
     *
     * @param gradients whether to ask for gradients as well
     * @param folders where the call may make a folder of its own
     * @param checkCancelled throws once the user has cancelled, upon which the run is ended
     */
    Reply run(double[] x, boolean gradients, Path folders, Runnable checkCancelled);
}
