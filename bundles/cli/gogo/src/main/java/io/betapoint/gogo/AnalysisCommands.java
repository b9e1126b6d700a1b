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

/** The Gogo commands that mirror the command line and take the same flags, and {@code load}. */
@Component(
        service = AnalysisCommands.class,
        property = {
            CommandProperties.SCOPE,
            CommandProperties.FUNCTION + "run",
            CommandProperties.FUNCTION + "compare",
            CommandProperties.FUNCTION + "check",
            CommandProperties.FUNCTION + "list",
            CommandProperties.FUNCTION + "load"
        })
public final class AnalysisCommands {
    /** The commands that are methods of this class. Gogo's help can describe a method, but not a function object. */
    static final Set<String> NAMES = Set.of("run", "compare", "check", "list");

    private static final String ARGUMENTS = "a problem file or a loaded problem, and options; see --help";

    private final CommandDispatcher dispatcher;
    private final ProblemReader reader;

    @Activate
    public AnalysisCommands(@Reference CommandDispatcher dispatcher, @Reference ProblemReader reader) {
        this.dispatcher = dispatcher;
        this.reader = reader;
    }

    @Descriptor("Find a problem's probability of failure, and return the result.")
    public Object run(CommandSession session, @Descriptor(ARGUMENTS) Object... arguments) {
        return dispatcher.call(session, "run", Arrays.asList(arguments));
    }

    @Descriptor("Run several methods on a problem, and return their table.")
    public Object compare(CommandSession session, @Descriptor(ARGUMENTS) Object... arguments) {
        return dispatcher.call(session, "compare", Arrays.asList(arguments));
    }

    @Descriptor("Validate a problem, and return its variables as understood.")
    public Object check(CommandSession session, @Descriptor(ARGUMENTS) Object... arguments) {
        return dispatcher.call(session, "check", Arrays.asList(arguments));
    }

    @Descriptor("Return the installed services.")
    public Object list(CommandSession session, @Descriptor("options; see --help") Object... arguments) {
        return dispatcher.call(session, "list", Arrays.asList(arguments));
    }

    @Descriptor("Read a problem file, and return the problem, which the other commands take in place of a file.")
    public Problem load(@Descriptor("a problem file") String file) {
        return reader.read(Path.of(file));
    }
}
