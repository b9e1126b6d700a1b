package io.betapoint.method.bound;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Option;
import io.betapoint.api.Place;
import io.betapoint.api.Service;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.Estimate;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.Method;
import io.betapoint.numerics.FailureProbability;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Shows that pf is below a given value, for far fewer calls than a close figure of a remote failure would take. */
@Component(property = Service.NAME + "=bound")
public final class Bound implements Method {
    private static final Option BELOW =
            Option.number("below", 1e-100, 0.5, "The probability that pf is to be shown to be below; it is required");

    @Override
    public String summary() {
        return "Shows for few calls that pf is below a given value, without a close figure";
    }

    @Override
    public List<Option> options() {
        return List.of(BELOW);
    }

    @Override
    public Estimate estimate(LimitState g, Context context) {
        double below = context.option(BELOW)
                .orElseThrow(() -> new BadInputException(
                        Place.NONE, "the method bound needs the option below, such as --set below=1e-3"))
                .number(BELOW.name());
        return new BoundCheck(g, FailureProbability.ofPf(below), context).run();
    }
}
