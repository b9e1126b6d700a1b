package io.betapoint.model.umbridge;

import io.betapoint.api.Limits;
import io.betapoint.api.Names;
import io.betapoint.api.Option;
import io.betapoint.api.Spec;
import io.betapoint.api.model.ModelScope;
import io.betapoint.programs.CallLimits;
import io.betapoint.programs.ProgramModel;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The validated settings of a served model.
 *
 * @param given the settings as they were written, for the places of errors that only the server can show
 * @param url without a final slash
 * @param config a JSON object
 * @param gradients whether to use the server's derivatives; empty to leave that to what the server offers
 * @param version the user's name for the server's present model, if one is given
 */
record UmBridgeSettings(
        Map<String, Spec> given,
        String url,
        String name,
        String config,
        InputVector inputs,
        Names outputs,
        Optional<Boolean> gradients,
        Optional<String> version,
        CallLimits limits) {
    private static final List<String> KEYS =
            List.of("url", "name", "inputs", "outputs", "config", "gradients", "version", "timeout", "retries");
    private static final int MAX_PORT = 65_535;

    /** The size of an array of outputs is bounded as the number of variables is. */
    private static final Option SIZE = Option.whole("size", 1, Limits.VARIABLES, "");

    static UmBridgeSettings of(Spec mapping, ModelScope scope) {
        Map<String, Spec> given = mapping.mapping("model", KEYS);
        Spec config = given.getOrDefault("config", Spec.of(Map.of()));
        config.mapping("config");
        return new UmBridgeSettings(
                given,
                url(required(mapping, "url", "\"http://localhost:4242\"")),
                required(mapping, "name", "forward").text("name"),
                JsonText.of(config),
                new InputVector(required(mapping, "inputs", "[R, S]"), scope),
                outputs(required(mapping, "outputs", "[stress, tip]")),
                Optional.ofNullable(given.get("gradients")).map(flag -> flag.flag("gradients")),
                Optional.ofNullable(given.get("version")).map(version -> version.text("version")),
                CallLimits.of(given));
    }

    private static Spec required(Spec mapping, String key, String example) {
        Spec value = mapping.mapping("model").get(key);
        if (value == null) {
            throw mapping.error("model has no " + key + "; add one, as in " + key + ": " + example);
        }
        return value;
    }

    private static String url(Spec setting) {
        String text = setting.text("url").strip().replaceFirst("/+$", "");
        try {
            URI url = new URI(text);
            if (url.getUserInfo() != null) {
                throw setting.error("the url holds a user's name or password, which UM-Bridge does not use; remove it");
            }
            if (text.matches("(?i)https?://[^?#]+") && url.getHost() != null && url.getPort() <= MAX_PORT) {
                return text;
            }
        } catch (URISyntaxException e) {
            throw setting.error("the url " + setting + " is malformed: " + e.getReason());
        }
        throw setting.error("url must be a server's address, as in \"http://localhost:4242\", but is " + setting);
    }

    private static Names outputs(Spec setting) {
        Names.Builder outputs = Names.builder();
        Set<String> taken = new HashSet<>();
        for (Spec entry : InputVector.entries(setting, "outputs")) {
            Map<String, Spec> array = entry.isMapping() ? entry.mapping("an output", List.of("name", "size")) : null;
            if (array != null && array.size() < 2) {
                throw entry.error("an array of outputs needs a name and a size, as in {name: sag, size: 20}");
            }
            Spec name = array == null ? entry : array.getOrDefault("name", entry);
            String text = ProgramModel.outputName(name.text("an output"), name);
            if (!taken.add(text)) {
                throw name.error("the output " + name + " is named twice; rename one");
            }
            if (array == null) {
                outputs.scalar(text);
            } else {
                Spec size = array.getOrDefault("size", entry);
                SIZE.check(size);
                outputs.array(text, (int) size.number("size"));
            }
        }
        return outputs.build();
    }

    /** Returns a setting that must be given, or the url for one that is not. */
    Spec setting(String key) {
        Spec value = given.get(key);
        return value == null ? setting("url") : value;
    }
}
