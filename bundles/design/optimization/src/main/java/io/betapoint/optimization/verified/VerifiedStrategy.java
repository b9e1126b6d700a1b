package io.betapoint.optimization.verified;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ModelFailedException;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Service;
import io.betapoint.api.design.CompleteStrategy;
import io.betapoint.api.design.DesignTask;
import io.betapoint.api.design.Strategy;
import io.betapoint.api.method.StoppedException;
import io.betapoint.optimization.StartingDesigns;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Finds a design that sampling on the real model confirms. The manual's page on optimization gives its steps. */
@Component(
        service = Strategy.class,
        property = {Service.NAME + "=verified", Service.DEFAULT + "=true"})
public final class VerifiedStrategy implements CompleteStrategy {
    @Override
    public String summary() {
        return "Corrects a first-order optimum by sampling on the real model, until that confirms every target";
    }

    @Override
    public void optimize(DesignTask task) {
        DesignHistory history = new DesignHistory(task);
        try {
            task.beginCycle();
            FirstOrderOptimum best = bestOfStarts(task, history);
            new DesignConfirmation(task, best, history).run(best.ending());
        } catch (StoppedException | ModelFailedException end) {
            history.reportBest();
            throw end;
        }
    }

    private static FirstOrderOptimum bestOfStarts(DesignTask task, DesignHistory history) {
        List<double[]> starts = task.starts();
        List<FirstOrderOptimum> optima = new ArrayList<>(List.of(FirstOrderOptimum.from(starts.get(0), task, history)));
        for (int k = 1; k < starts.size(); k++) {
            try {
                optima.add(FirstOrderOptimum.from(starts.get(k), task, history));
            } catch (NotANumberException | BadInputException noValue) {
                task.note(StartingDesigns.skipped(k, noValue));
            }
        }
        if (starts.size() > 1) {
            task.note(StartingDesigns.summary(optima.stream()
                    .mapToDouble(each -> each.descent().current().objective())
                    .toArray()));
        }
        return optima.stream()
                .reduce((best, other) ->
                        other.descent().current().improves(best.descent().current(), 0) ? other : best)
                .orElseThrow();
    }
}
