package io.betapoint.shell;

import java.util.ArrayList;
import java.util.List;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.gogo.runtime.Token;

/**
 * A top-level statement of a script. The shell runs these one by one in order to print each value, since Gogo returns
 * only that of the last.
 *
 * @param assigns whether it is an assignment, whose value is not printed
 */
record ScriptStatement(String text, boolean assigns) {
    static List<ScriptStatement> split(String program) {
        List<ScriptStatement> statements = new ArrayList<>();
        int start = 0;
        boolean assigns = false;
        for (Parser.Executable part : new Parser(program).program().tokens()) {
            if (!(part instanceof Parser.Operator)) {
                assigns = part instanceof Parser.Statement words
                        && words.tokens().size() > 1
                        && Token.eq("=", words.tokens().get(1));
            } else if (Token.eq(";", part) || Token.eq("\n", part)) {
                statements.add(new ScriptStatement(program.substring(start, part.start()), assigns));
                start = part.start() + part.length();
            }
        }
        statements.add(new ScriptStatement(program.substring(start), assigns));
        return statements;
    }

    /**
     * Returns whether a bracket, quote or pipe is still open. Other syntax errors are reported when the statement runs.
     */
    static boolean isIncomplete(String program) {
        try {
            split(program);
            return program.endsWith("\\\n");
        } catch (SyntaxError e) {
            return e instanceof EOFError;
        }
    }
}
