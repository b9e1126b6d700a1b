package io.betapoint.itests.support;

import io.betapoint.api.Problem;
import io.betapoint.api.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads problems that are written short enough for a row of a test's table. */
public final class ShortProblem {
    private ShortProblem() {}

    /**
     * Writes the problem to {@code p.yaml} in a folder, and reads it. N stands for a standard normal variable, the key
     * {@code is} for {@code distribution}, g for {@code limit_state}, and a semicolon ends a line.
     */
    public static Problem read(Path folder, String variables, String rest) throws IOException {
        String text = ("variables: {" + variables + "}\n" + rest.replace("; ", "\n"))
                .replaceAll("\\bN\\b", "{is: normal, mean: 0, std: 1}")
                .replace("{is:", "{distribution:")
                .replace("\ng:", "\nlimit_state:");
        return RunningProduct.read(Files.writeString(folder.resolve("p.yaml"), text));
    }

    /** The derivative of pf by a parameter of a variable, or by the {@code value} of a constant. */
    public static double sensitivity(Result result, String name, String parameter) {
        return result.sensitivities().stream()
                .filter(each -> each.name().equals(name) && each.parameter().equals(parameter))
                .findFirst()
                .orElseThrow()
                .pf();
    }
}
