package io.betapoint.gogo;

import io.betapoint.api.Problem;
import io.betapoint.api.ProblemReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Descriptor;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The command line's own commands, which take the same options here, and {@code load}. */
@Component(
        service = AnalysisCommands.class,
        property = {
            Gogo.SCOPE,
            Gogo.FUNCTION + "run",
            Gogo.FUNCTION + "compare",
            Gogo.FUNCTION + "check",
            Gogo.FUNCTION + "list",
            Gogo.FUNCTION + "load"
        })
public final class AnalysisCommands {
    /** These have methods, since Gogo's help describes nothing else. */
    static final Set<String> NAMES = Set.of("run", "compare", "check", "list");

    private static final String ARGUMENTS = "a problem file or a loaded problem, and options; see --help";

    private final Dispatch dispatch;
    private final ProblemReader reader;

    @Activate
    public AnalysisCommands(@Reference Dispatch dispatch, @Reference ProblemReader reader) {
        this.dispatch = dispatch;
        this.reader = reader;
    }

    @Descriptor("Find a problem's probability of failure, and return the result.")
    public Object run(CommandSession session, @Descriptor(ARGUMENTS) Object... arguments) {
        return dispatch.call(session, "run", Arrays.asList(arguments));
    }

    @Descriptor("Run several methods on a problem, and return their table.")
    public Object compare(CommandSession session, @Descriptor(ARGUMENTS) Object... arguments) {
        return dispatch.call(session, "compare", Arrays.asList(arguments));
    }

    @Descriptor("Validate a problem, and return its variables as understood.")
    public Object check(CommandSession session, @Descriptor(ARGUMENTS) Object... arguments) {
        return dispatch.call(session, "check", Arrays.asList(arguments));
    }

    @Descriptor("Return the installed services.")
    public Object list(CommandSession session, @Descriptor("options; see --help") Object... arguments) {
        return dispatch.call(session, "list", Arrays.asList(arguments));
    }

    @Descriptor("Read a problem file, and return the problem, which the other commands take in place of a file.")
    public Problem load(@Descriptor("a problem file") String file) {
        return reader.read(Path.of(file));
    }
}
