package org.example.services;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.pluginkit.RootFinder;
import java.util.List;
import java.util.Map;

/** A model provider: the depth of uniform flow in a rectangular channel, by Manning's formula in metres and seconds. */
public final class ChannelProvider implements ModelProvider {
    private static final List<String> KEYS = List.of("discharge", "width", "slope", "roughness");

    @Override
    public String summary() {
        return "The depth of flow in a rectangular channel";
    }

    @Override
    public Model create(Spec settings, ModelScope scope) {
        Map<String, Spec> given = settings.mapping("a channel", KEYS);
        if (given.size() < KEYS.size()) {
            throw settings.error("a channel needs " + String.join(", ", KEYS));
        }
        int variable = scope.variables().indexOf(given.get("discharge").text("discharge"));
        if (variable < 0) {
            throw given.get("discharge").error("discharge must name a random variable");
        }
        double width = given.get("width").number("width");
        double factor = Math.sqrt(given.get("slope").number("slope")) / given.get("roughness").number("roughness");
        return new Channel(variable, width, factor);
    }

    private record Channel(int variable, double width, double factor) implements Model {
        @Override
        public Names outputs() {
            return Names.of("depth");
        }

        @Override
        public Evaluator evaluator(int capacity) {
            return (x, y) -> {
                for (int s = 0; s < x.size(); s++) {
                    double wanted = x.row(variable)[s];
                    y.row(0)[s] = RootFinder.between(depth -> discharge(depth) - wanted, 0, 1000).orElse(Double.NaN);
                }
            };
        }

        private double discharge(double depth) {
            double area = width * depth;
            return factor * area * Math.pow(area / (width + 2 * depth), 2.0 / 3);
        }
    }
}
