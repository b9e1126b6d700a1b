package io.betapoint.commands.json;

import io.betapoint.api.Option;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.ServiceInfo;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** The JSON of {@code list}. */
public final class ServicesJson {
    private ServicesJson() {}

    public static void write(List<ServiceInfo> services, PrintWriter out) throws IOException {
        JsonWriter.document(out, json -> json.each("services", services, ServicesJson::service));
    }

    static JsonWriter identity(JsonWriter json, ServiceInfo service) throws IOException {
        return json.put("kind", service.kind())
                .put("name", service.name())
                .put("bundle", service.bundle())
                .put("version", service.version());
    }

    private static JsonWriter.Fields service(ServiceInfo service) {
        return json -> identity(json, service)
                .put("summary", service.summary())
                .put("default", service.isDefault())
                .each("options", service.options(), ServicesJson::option)
                .each("parameter_sets", service.parameterSets(), ServicesJson::parameterSet);
    }

    private static JsonWriter.Fields parameterSet(ParameterSet set) {
        return json -> json.put("required", set.required()).put("optional", set.optional());
    }

    private static JsonWriter.Fields option(Option option) {
        boolean numeric = option.type() == Option.Type.NUMBER || option.type() == Option.Type.WHOLE;
        return json -> json.put("name", option.name())
                .put("type", option.type().name().toLowerCase(Locale.ROOT))
                .put("default", numeric ? option.defaultValue().map(Double::valueOf) : option.defaultValue())
                .put("allowed", option.allowed())
                .put("help", option.help());
    }
}
