package io.betapoint.itests.support;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A UM-Bridge server on the loopback address, with one model named beam. A test may change its fields at any time. */
public final class UmBridgeServer implements AutoCloseable {
    /** The answer that closes the connection without a reply. */
    public static final Answer HANG_UP = new Answer(0, "");

    private static final double STEP = 1e-6;

    static {
        // Otherwise each reply waits 40 ms for the acknowledgement of its header.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    public final ConcurrentLinkedQueue<Request> requests = new ConcurrentLinkedQueue<>();
    public volatile List<Integer> inputSizes = List.of(2);
    public volatile List<Integer> outputSizes = List.of(1);
    public volatile Set<String> supported = Set.of("Evaluate");
    public volatile UnaryOperator<double[]> model = x -> new double[] {x[0] - x[1]};

    /** Gives the answer to a request in place of the model's, or null. */
    public volatile Function<Request, Answer> fault = request -> null;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    /** An HTTP response. */
    public record Answer(int status, String body) {}

    /** A request as it arrived, with its route lacking the slash. */
    public record Request(String route, String body) {
        /** Returns the inputs as one vector. */
        public double[] input() {
            List<?> vectors = (List<?>) JsonOutput.json(body).at("input");
            return vectors.stream()
                    .flatMapToDouble(vector -> Arrays.stream(numbers(vector)))
                    .toArray();
        }

        public boolean isEvaluation() {
            return route.equals("Evaluate");
        }
    }

    /** Listens on a port, or on any free one for 0. */
    public UmBridgeServer(int port) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** Serves R - S on the given port, until the process is ended. */
    public static void main(String[] arguments) throws IOException {
        new UmBridgeServer(Integer.parseInt(arguments[0]));
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    public long count(String route) {
        return requests.stream()
                .filter(request -> request.route().equals(route))
                .count();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Request request = new Request(
                    exchange.getRequestURI().getPath().substring(1),
                    new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            requests.add(request);
            Answer given = fault.apply(request);
            Answer answer = given == null ? new Answer(200, reply(request)) : given;
            if (!answer.equals(HANG_UP)) {
                byte[] body = answer.body().getBytes(StandardCharsets.UTF_8);
                exchange.sendResponseHeaders(answer.status(), body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    private String reply(Request request) {
        return switch (request.route()) {
            case "Info" -> "{\"protocolVersion\": 1.0, \"models\": [\"beam\"]}";
            case "ModelInfo" ->
                "{\"support\": {"
                        + String.join(
                                ", ",
                                supported.stream()
                                        .map(name -> '"' + name + "\": true")
                                        .toList()) + "}}";
            case "InputSizes" -> "{\"inputSizes\": " + inputSizes + "}";
            case "OutputSizes" -> "{\"outputSizes\": " + outputSizes + "}";
            case "Evaluate" -> "{\"output\": " + evaluate(request) + "}";
            default -> "{\"output\": " + Arrays.toString(derivative(request)) + "}";
        };
    }

    private List<String> evaluate(Request request) {
        List<?> vectors = (List<?>) JsonOutput.json(request.body()).at("input");
        if (!vectors.stream().map(vector -> ((List<?>) vector).size()).toList().equals(inputSizes)) {
            throw new AssertionError("the input does not have the sizes " + inputSizes);
        }
        double[] y = model.apply(request.input());
        List<String> outputs = new ArrayList<>();
        for (int k = 0; k < outputSizes.size(); k++) {
            outputs.add(Arrays.toString(Arrays.copyOfRange(y, start(outputSizes, k), start(outputSizes, k + 1))));
        }
        return outputs;
    }

    /** Multiplies a block of the Jacobian, from central differences, by sens on the left or by vec on the right. */
    private double[] derivative(Request request) {
        JsonOutput json = JsonOutput.json(request.body());
        int in = (int) json.number("inWrt");
        int out = (int) json.number("outWrt");
        boolean gradient = request.route().equals("Gradient");
        double[] factor = numbers(((Map<?, ?>) json.root()).get(gradient ? "sens" : "vec"));
        double[] product = new double[gradient ? inputSizes.get(in) : outputSizes.get(out)];
        for (int column = 0; column < inputSizes.get(in); column++) {
            double[] slopes = slopes(request.input(), start(inputSizes, in) + column);
            for (int row = 0; row < outputSizes.get(out); row++) {
                product[gradient ? column : row] +=
                        slopes[start(outputSizes, out) + row] * factor[gradient ? row : column];
            }
        }
        return product;
    }

    private double[] slopes(double[] x, int input) {
        double step = STEP * Math.max(1, Math.abs(x[input]));
        x[input] += step;
        double[] above = model.apply(x.clone());
        x[input] -= 2 * step;
        double[] below = model.apply(x);
        return IntStream.range(0, above.length)
                .mapToDouble(k -> (above[k] - below[k]) / (2 * step))
                .toArray();
    }

    private static int start(List<Integer> sizes, int vector) {
        return sizes.subList(0, vector).stream().mapToInt(size -> size).sum();
    }

    private static double[] numbers(Object list) {
        return ((List<?>) list)
                .stream().mapToDouble(entry -> ((Number) entry).doubleValue()).toArray();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
