package io.betapoint.api.model;

import io.betapoint.api.ModelTable;
import io.betapoint.api.Shape;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** The ability of a {@link Model} to show what it stands for, in a report. */
@ConsumerType
public interface Drawable {
    /** Its parts at these values of the variables. It solves nothing. */
    List<Shape> draw(double[] x);

    /** Its input as tables, with any figures at these values of the variables. It solves nothing. */
    default List<ModelTable> tables(double[] x) {
        return List.of();
    }
}
