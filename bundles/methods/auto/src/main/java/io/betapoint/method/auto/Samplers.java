package io.betapoint.method.auto;

import io.betapoint.algorithms.designpoint.DesignPointSearches;
import io.betapoint.algorithms.designpoint.ReducedCoordinates;
import io.betapoint.api.Analysis;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Modes;
import io.betapoint.api.method.Search;
import java.util.ArrayList;
import java.util.List;

/** The samplers that suit what a survey has seen, cheapest first. */
final class Samplers {
    /** In few variables, cross-entropy sampling does about this well for one sample on almost any shape. */
    private static final double RIVAL_COV = 3.5;

    private static final int MOST_MODES = 12;

    private Samplers() {}

    static List<Analysis> suitable(Survey survey, Context context) {
        DesignPointSearches g = survey.g();
        Search search = g.all(context);
        boolean few = g.limitState().dimension() <= ReducedCoordinates.MAX_SIZE;
        boolean located = !g.centres().isEmpty()
                && g.doubts(context).stream().noneMatch(doubt -> doubt.code().equals(DesignPointSearches.UNRESOLVED));
        List<Analysis> samplers = new ArrayList<>();
        if (located
                && g.limitState()
                                .ability(Modes.class)
                                .map(modes -> modes.names().size())
                                .orElse(1)
                        <= MOST_MODES) {
            Analysis guided = Analysis.of("guided-sampling");
            samplers.add(few ? guided.withOption("give_up", RIVAL_COV) : guided);
        }
        // Capped, since a design point that misleads makes them slow, and other samplers are still to come.
        double unit = Math.pow(context.analysis().cov(), -2);
        boolean smooth = located
                && search.converged()
                && (!few
                        || (search.designPoints().size() > 2
                                && search.warnings().isEmpty()));
        if (smooth) {
            samplers.add(
                    context.isInstalled("importance-sampling")
                            ? Analysis.of("importance-sampling").withOption("limit", (long) ((few ? 12 : 40) * unit))
                            : Analysis.of("line-sampling").withOption("limit", (long) Math.max(100, 5 * unit)));
        }
        if (few) {
            samplers.add(Analysis.of("cross-entropy"));
        }
        samplers.addAll(List.of(Analysis.of("subset"), Analysis.of("monte-carlo")));
        return samplers;
    }
}
