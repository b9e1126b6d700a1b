package io.betapoint.itests.embedding;

import io.betapoint.api.Analysis;
import io.betapoint.api.JavaModel;
import io.betapoint.api.Names;
import io.betapoint.api.Point;
import io.betapoint.api.Points;
import io.betapoint.api.Problem;
import java.util.Map;

/**
 * A rod of area a. Yield, a R - S, has beta = (400 a - 250) / hypot(30 a, 40), which is 3 at a = 1. The sag S / (100 a)
 * stays below 4.1 with beta = (410 a - 250) / 40, which is 4 there.
 */
final class TieRod {
    static final Names OUTPUTS = Names.of("stress", "sag", "mass");
    static final JavaModel MODEL = JavaModel.of(OUTPUTS, TieRod::solve);
    static final Analysis FORM = Analysis.of("form");

    private TieRod() {}

    static double[] solve(Point x) {
        double a = x.get("a");
        return new double[] {x.get("S") / a, x.get("S") / (100 * a), x.get("density") * a};
    }

    static double[][] solveAll(Points points) {
        double[][] rows = new double[OUTPUTS.size()][points.size()];
        for (int k = 0; k < points.size(); k++) {
            double[] outputs = solve(points.point(k));
            for (int row = 0; row < rows.length; row++) {
                rows[row][k] = outputs[row];
            }
        }
        return rows;
    }

    static Problem.Builder variables() {
        return Problem.builder()
                .constant("density", 7.85)
                .design("a", 0.5, 3, 1)
                .variable("R", "normal", Map.of("mean", 400, "std", 30))
                .variable("S", "normal", Map.of("mean", 250, "std", 40));
    }

    /** The problem without its model. */
    static Problem problem() {
        return variables()
                .formula("reserve", "R - stress")
                .limitState("yield", "reserve")
                .limitState("stiff", "4.1 - sag")
                .minimize("mass")
                .targetBeta(3)
                .build();
    }
}
