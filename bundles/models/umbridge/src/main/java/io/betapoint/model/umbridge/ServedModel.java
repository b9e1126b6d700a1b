package io.betapoint.model.umbridge;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.model.Reply;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.PrintedNumber;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The routes of the protocol, for one model. The server is first contacted when something is asked of it. */
final class ServedModel {
    private final UmBridgeSettings settings;
    private final ServerConnection server;

    /** The members with which every request about the model starts. */
    private final String subject;

    private @Nullable Description description;

    ServedModel(UmBridgeSettings settings, ServerConnection server) {
        this.settings = settings;
        this.server = server;
        subject = "{\"name\":" + JsonText.quote(settings.name()) + ",\"config\":" + settings.config();
    }

    /**
     * What the server says of its model.
     *
     * @param gradientRequests the requests to /Gradient that all derivatives take, or infinity if it is not offered
     * @param jacobianRequests the same for /ApplyJacobian
     */
    private record Description(
            VectorSizes inputs, VectorSizes outputs, double gradientRequests, double jacobianRequests) {
        double derivativeRequests() {
            return Math.min(gradientRequests, jacobianRequests);
        }
    }

    /** Asks the server once, and refuses settings that do not fit its model. */
    private synchronized Description description(Runnable checkCancelled) {
        if (description == null) {
            requireListed(server.ask("/Info", null, checkCancelled));
            Spec support = member(
                    server.ask("/ModelInfo", "{\"name\":" + JsonText.quote(settings.name()) + "}", checkCancelled),
                    "/ModelInfo",
                    "support");
            if (!supports(support, "Evaluate")) {
                throw settings.setting("name").error("the server does not offer to evaluate " + title());
            }
            VectorSizes inputs = sizes(
                    "/InputSizes", "inputSizes", "inputs", settings.inputs().size(), checkCancelled);
            VectorSizes outputs = sizes(
                    "/OutputSizes", "outputSizes", "outputs", settings.outputs().size(), checkCancelled);
            double gradient = (double) settings.outputs().size() * varyingVectors(inputs).length;
            double jacobian = (double) settings.inputs().varying().count() * outputs.count();
            Description found = new Description(
                    inputs,
                    outputs,
                    supports(support, "Gradient") ? gradient : Double.POSITIVE_INFINITY,
                    supports(support, "ApplyJacobian") ? jacobian : Double.POSITIVE_INFINITY);
            if (settings.gradients().orElse(false) && Double.isInfinite(found.derivativeRequests())) {
                throw settings.setting("gradients")
                        .error(title() + " offers neither Gradient nor ApplyJacobian; remove gradients");
            }
            description = found;
        }
        return description;
    }

    private void requireListed(Map<String, Spec> info) {
        Spec version = member(info, "/Info", "protocolVersion");
        if (!version.isNumber() || version.number("") != 1) {
            throw server.malformed("/Info", "the protocolVersion " + version);
        }
        List<String> models = list(member(info, "/Info", "models"), "/Info").stream()
                .map(name -> name.text("a model's name"))
                .toList();
        if (!models.contains(settings.name())) {
            throw settings.setting("name")
                    .error("the server has no model " + Spelling.quote(settings.name()) + "; "
                            + (models.isEmpty() ? "it has none at all" : Spelling.suggest(settings.name(), models)));
        }
    }

    private static boolean supports(Spec support, String feature) {
        Spec flag = support.isMapping() ? support.mapping("").get(feature) : null;
        return flag != null
                && !flag.isList()
                && !flag.isMapping()
                && flag.text("").equals("true");
    }

    private VectorSizes sizes(String route, String member, String key, int named, Runnable checkCancelled) {
        List<Integer> sizes = new ArrayList<>();
        for (Spec size : list(member(server.ask(route, subject + "}", checkCancelled), route, member), route)) {
            if (!size.isNumber() || !size.text("").matches("\\d{1,9}")) {
                throw server.malformed(route, "the size " + size);
            }
            sizes.add(Integer.valueOf(size.text("")));
        }
        long total = sizes.stream().mapToLong(size -> size).sum();
        if (total != named) {
            throw settings.setting(key)
                    .error(title() + " has " + total + " " + key
                            + (sizes.size() > 1 ? ", in vectors of the sizes " + sizes : "") + ", but " + key
                            + " names " + named + "; name each, in the server's order");
        }
        return new VectorSizes(sizes);
    }

    private int[] varyingVectors(VectorSizes inputs) {
        return settings.inputs().varying().map(inputs::vectorAt).distinct().toArray();
    }

    private String title() {
        return "the model " + Spelling.quote(settings.name());
    }

    /** Returns whether the server has derivatives that take no more requests than central differences would. */
    boolean hasWorthwhileDerivatives() {
        return description(() -> {}).derivativeRequests()
                <= 2.0 * settings.inputs().varying().count();
    }

    Reply evaluate(double[] inputs, Runnable checkCancelled) throws CallFailure {
        VectorSizes sizes = description(checkCancelled).outputs();
        List<Spec> vectors = output("/Evaluate", inputs, "", checkCancelled);
        if (vectors.size() != sizes.count()) {
            throw new CallFailure("the server gave " + vectors.size() + " vectors for " + sizes.count());
        }
        List<PrintedNumber> values = new ArrayList<>();
        for (int k = 0; k < vectors.size(); k++) {
            for (String text : entries(list(vectors.get(k), "/Evaluate"), sizes.size(k))) {
                try {
                    values.add(PrintedNumber.parse(text, PrintedNumber.Mark.POINT));
                } catch (CallFailure e) {
                    throw new CallFailure("for " + settings.outputs().get(values.size()) + ", " + e.getMessage());
                }
            }
        }
        return PrintedNumber.reply(values);
    }

    /** Returns the derivatives of each output by the inputs, by the route that takes fewer requests. */
    double[][] jacobian(double[] inputs, Runnable checkCancelled) throws CallFailure {
        Description model = description(checkCancelled);
        double[][] jacobian = new double[settings.outputs().size()][inputs.length];
        if (model.gradientRequests() <= model.jacobianRequests()) {
            for (int row = 0; row < jacobian.length; row++) {
                for (int in : varyingVectors(model.inputs())) {
                    String more = between(model.outputs().vectorAt(row), in) + ",\"sens\":"
                            + model.outputs().unitVector(row);
                    double[] part = numbers(
                            output("/Gradient", inputs, more, checkCancelled),
                            model.inputs().size(in));
                    System.arraycopy(part, 0, jacobian[row], model.inputs().start(in), part.length);
                }
            }
            return jacobian;
        }
        for (int column : settings.inputs().varying().toArray()) {
            for (int out = 0; out < model.outputs().count(); out++) {
                String more = between(out, model.inputs().vectorAt(column)) + ",\"vec\":"
                        + model.inputs().unitVector(column);
                double[] part = numbers(
                        output("/ApplyJacobian", inputs, more, checkCancelled),
                        model.outputs().size(out));
                for (int k = 0; k < part.length; k++) {
                    jacobian[model.outputs().start(out) + k][column] = part[k];
                }
            }
        }
        return jacobian;
    }

    private static String between(int output, int input) {
        return ",\"outWrt\":" + output + ",\"inWrt\":" + input;
    }

    private List<Spec> output(String route, double[] inputs, String moreMembers, Runnable checkCancelled)
            throws CallFailure {
        if (!Arrays.stream(inputs).allMatch(Double::isFinite)) {
            throw new CallFailure("an input is not finite, and JSON has no such numbers");
        }
        String body =
                subject + ",\"input\":" + description(checkCancelled).inputs().divide(inputs) + moreMembers + "}";
        return list(member(server.call(route, body, checkCancelled), route, "output"), route);
    }

    /** A derivative that is no number becomes NaN, for which the coordinator takes differences instead. */
    private static double[] numbers(List<Spec> vector, int size) throws CallFailure {
        return entries(vector, size).stream()
                .map(Spec::of)
                .mapToDouble(entry -> entry.isNumber() ? entry.number("a derivative") : Double.NaN)
                .toArray();
    }

    private static List<String> entries(List<Spec> vector, int size) throws CallFailure {
        if (vector.size() != size || vector.stream().anyMatch(entry -> entry.isList() || entry.isMapping())) {
            throw new CallFailure("the server gave a vector that does not have " + size + " numbers");
        }
        return vector.stream().map(entry -> entry.text("")).toList();
    }

    private Spec member(Map<String, Spec> reply, String route, String key) {
        Spec value = reply.get(key);
        if (value == null) {
            throw server.malformed(route, "no " + key);
        }
        return value;
    }

    private List<Spec> list(Spec value, String route) {
        if (!value.isList()) {
            throw server.malformed(route, value + " in place of a list");
        }
        return value.list("");
    }
}
