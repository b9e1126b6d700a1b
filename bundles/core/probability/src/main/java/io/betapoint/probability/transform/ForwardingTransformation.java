package io.betapoint.probability.transform;

import io.betapoint.api.Inspection;
import io.betapoint.api.Names;
import java.util.List;

/** A transformation that adds a step to another, and leaves to that one what the step does not change. */
public abstract class ForwardingTransformation implements Transformation {
    protected final Transformation inner;

    protected ForwardingTransformation(Transformation inner) {
        this.inner = inner;
    }

    @Override
    public Names names() {
        return inner.names();
    }

    @Override
    public double[] toStandardErrors(double[] x, double[] errors) {
        return inner.toStandardErrors(x, errors);
    }

    @Override
    public List<String> notes() {
        return inner.notes();
    }

    @Override
    public List<Inspection.Marginal> describeVariables() {
        return inner.describeVariables();
    }

    @Override
    public List<Inspection.Pair> describeCorrelations() {
        return inner.describeCorrelations();
    }

    @Override
    public List<Inspection.Dependence> describeCopulas() {
        return inner.describeCopulas();
    }
}
