package io.betapoint.api.design;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.osgi.annotation.versioning.ConsumerType;

/** A smooth function of the design. */
@ConsumerType
public interface Response {
    double value(double[] design);

    double[] gradient(double[] design);

    static Response of(ToDoubleFunction<double[]> value, UnaryOperator<double[]> gradient) {
        return new Response() {
            @Override
            public double value(double[] design) {
                return value.applyAsDouble(design);
            }

            @Override
            public double[] gradient(double[] design) {
                return gradient.apply(design);
            }
        };
    }

    /** The response (value - offset) / unit. */
    default Response measured(double offset, double unit) {
        return of(
                design -> (value(design) - offset) / unit,
                design -> Arrays.stream(gradient(design))
                        .map(slope -> slope / unit)
                        .toArray());
    }
}
