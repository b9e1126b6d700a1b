package io.betapoint.shell;

import java.util.ArrayList;
import java.util.List;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.gogo.runtime.Token;

/** A statement at the top of a script. Gogo would run them all and return the value of the last alone. */
record Statement(String text, boolean assigns) {
    static List<Statement> split(String program) {
        List<Statement> statements = new ArrayList<>();
        int start = 0;
        boolean assigns = false;
        for (Parser.Executable part : new Parser(program).program().tokens()) {
            if (!(part instanceof Parser.Operator)) {
                assigns = part instanceof Parser.Statement words
                        && words.tokens().size() > 1
                        && Token.eq("=", words.tokens().get(1));
            } else if (Token.eq(";", part) || Token.eq("\n", part)) {
                statements.add(new Statement(program.substring(start, part.start()), assigns));
                start = part.start() + part.length();
            }
        }
        statements.add(new Statement(program.substring(start), assigns));
        return statements;
    }

    /** Whether a bracket, a quote or a pipe is still open. Any other error is for the run to report. */
    static boolean unfinished(String program) {
        try {
            split(program);
            return program.endsWith("\\\n");
        } catch (SyntaxError e) {
            return e instanceof EOFError;
        }
    }
}
