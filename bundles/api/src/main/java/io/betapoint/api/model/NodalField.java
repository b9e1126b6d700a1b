package io.betapoint.api.model;

import io.betapoint.api.Mesh;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** An output of an {@link AffineModel} that is the extreme of a value at each node of a mesh. */
@ConsumerType
public interface NodalField {
    /** Its index among the model's outputs. */
    int output();

    Mesh mesh();

    /** As {@link AffineModel#outputs}, but of what this output would be if each node were the only one. */
    Evaluator values(List<double[]> basis, int capacity);
}
