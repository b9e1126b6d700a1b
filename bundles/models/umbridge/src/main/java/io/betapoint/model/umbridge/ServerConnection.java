package io.betapoint.model.umbridge;

import io.betapoint.api.BadInputException;
import io.betapoint.api.BetapointException;
import io.betapoint.api.Spec;
import io.betapoint.programs.CallFailure;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests to a server, and tells a failure of the model at one point from a fault of the server or the network.
 * The first is a {@link CallFailure}. The second ends the analysis, since {@code --on-error fail} would otherwise count
 * an outage as failures of the structure.
 */
final class ServerConnection {
    /** The statuses by which a proxy or a busy server says that the request has not been answered by the model. */
    private static final Set<Integer> UNAVAILABLE = Set.of(408, 429, 502, 503, 504);

    private static final int OK = 200;
    private static final int INTERNAL_ERROR = 500;

    /** A server may close an idle connection just as it is used again, so a lost request is always sent again. */
    private static final int MIN_RECONNECTIONS = 2;

    /** The pauses before those double from the first to the longest, so that ten retries bridge about 3 minutes. */
    private static final double FIRST_PAUSE_SECONDS = 0.25;

    private static final double LONGEST_PAUSE_SECONDS = 30;

    /** A question about the model involves no computation, but a load balancer may first have to start a server. */
    private static final double QUESTION_SECONDS = 60;

    /** A short timeout is meant for calls, and not for a question that also has to open the first connection. */
    private static final double MIN_QUESTION_SECONDS = 5;

    /** Short enough for Ctrl-C to seem immediate. */
    private static final double POLL_NANOS = 50e6;

    /** A message quotes at most about three lines of a reply, which may be a whole page of HTML. */
    private static final int MAX_QUOTED = 300;

    private final UmBridgeSettings settings;
    private final SharedHttpClient client;

    /** The last call that the server answered, which it should therefore be able to answer again. */
    private volatile @Nullable HttpRequest answered;

    ServerConnection(UmBridgeSettings settings, SharedHttpClient client) {
        this.settings = settings;
        this.client = client;
    }

    /** Asks about the server or its model. Without a body, the request is a GET. */
    Map<String, Spec> ask(String route, @Nullable String body, Runnable checkCancelled) {
        double timeout = settings.limits().timeout();
        double seconds = Double.isFinite(timeout) ? Math.max(timeout, MIN_QUESTION_SECONDS) : QUESTION_SECONDS;
        try {
            return content(route, deliver(request(route, body), checkCancelled, pending -> {
                if (!await(pending, seconds, checkCancelled)) {
                    throw fault("has not answered " + route + " in " + seconds + " s; check it, or raise the timeout");
                }
            }));
        } catch (CallFailure e) {
            throw fault("failed on " + route + ": " + e.getMessage());
        }
    }

    /** Has the model compute something. */
    Map<String, Spec> call(String route, String body, Runnable checkCancelled) throws CallFailure {
        HttpRequest request = request(route, body);
        Map<String, Spec> reply =
                content(route, deliver(request, checkCancelled, pending -> awaitCall(pending, checkCancelled)));
        answered = request;
        return reply;
    }

    /**
     * Waits for a call. A timeout does not stop the server, and the calls that queue behind a slow one would time out
     * through no fault of their own. A late call therefore fails only if a repeat of an earlier one can overtake it.
     */
    private void awaitCall(CompletableFuture<?> pending, Runnable checkCancelled) throws CallFailure {
        double timeout = settings.limits().timeout();
        if (await(pending, timeout, checkCancelled)) {
            return;
        }
        HttpRequest earlier = answered;
        if (earlier != null) {
            CompletableFuture<?> repeat = send(earlier);
            try {
                if (!await(CompletableFuture.anyOf(pending, repeat), timeout, checkCancelled)) {
                    throw fault("let a call pass its timeout of " + timeout + " s, and is too busy to repeat an earlier"
                            + " one; restart it if it hangs, and set --threads to the calls that it can run at once");
                }
            } finally {
                repeat.cancel(true);
            }
        }
        if (!pending.isDone()) {
            throw new CallFailure("the server gave no answer within the timeout of " + timeout + " s");
        }
    }

    private HttpResponse<String> deliver(HttpRequest request, Runnable checkCancelled, Waiting waiting)
            throws CallFailure {
        int reconnections = MIN_RECONNECTIONS + settings.limits().retries();
        for (int attempt = 0; ; attempt++) {
            CompletableFuture<HttpResponse<String>> pending = send(request);
            String reason;
            try {
                waiting.until(pending);
                HttpResponse<String> response = pending.join();
                if (!UNAVAILABLE.contains(response.statusCode())) {
                    return response;
                }
                reason = describe(response);
            } catch (CompletionException e) {
                reason = describe(Objects.requireNonNullElse(e.getCause(), e));
            } finally {
                pending.cancel(true);
            }
            if (attempt == reconnections) {
                throw fault(
                        answered == null
                                ? "cannot be reached (" + reason + "); start it, or correct the url"
                                : "no longer answers (" + reason + "); start it again, and repeat the command");
            }
            double pause = Math.min(Math.scalb(FIRST_PAUSE_SECONDS, attempt), LONGEST_PAUSE_SECONDS);
            await(new CompletableFuture<Void>(), pause, checkCancelled);
        }
    }

    private HttpRequest request(String route, @Nullable String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(settings.url() + route));
        return body == null
                ? request.build()
                : request.header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(body))
                        .build();
    }

    private CompletableFuture<HttpResponse<String>> send(HttpRequest request) {
        return client.get().sendAsync(request, HttpResponse.BodyHandlers.ofString());
    }

    /** Returns whether the request has ended in any way within the time, which may be infinite. */
    private static boolean await(CompletableFuture<?> pending, double seconds, Runnable checkCancelled) {
        long start = System.nanoTime();
        for (double left = seconds * 1e9; left > 0; left = seconds * 1e9 - (System.nanoTime() - start)) {
            checkCancelled.run();
            try {
                pending.get((long) Math.min(left, POLL_NANOS), TimeUnit.NANOSECONDS);
                return true;
            } catch (ExecutionException e) {
                return true;
            } catch (TimeoutException e) {
                // The wait is cut into pieces only to notice a cancellation.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                checkCancelled.run();
                throw new BetapointException("the wait for the server was interrupted", e);
            }
        }
        return false;
    }

    private Map<String, Spec> content(String route, HttpResponse<String> response) throws CallFailure {
        Map<String, Spec> members = JsonText.parseObject(response.body()).orElse(null);
        Spec error = members == null ? null : members.get("error");
        if (error != null && error.isMapping()) {
            String type = text(error, "type");
            String message = type + ": " + shorten(text(error, "message"));
            if (type.equals("ModelNotFound") || type.equals("UnsupportedFeature")) {
                throw fault("refused " + route + " with " + message);
            }
            throw new CallFailure("the server answered " + message);
        }
        // An exception in a Python model reaches the client as this status, with a page of plain text.
        if (response.statusCode() == INTERNAL_ERROR) {
            throw new CallFailure("the server answered with " + describe(response) + "; its own log may say why");
        }
        if (members == null || response.statusCode() != OK) {
            throw malformed(route, describe(response));
        }
        return members;
    }

    private static String text(Spec mapping, String key) {
        Spec value = mapping.mapping("").get(key);
        return value == null || value.isList() || value.isMapping() ? "" : value.text(key);
    }

    private static String describe(HttpResponse<String> response) {
        return "status " + response.statusCode() + (response.body().isBlank() ? "" : ", " + shorten(response.body()));
    }

    /** The JDK's client gives no message for the two most common faults. */
    private static String describe(Throwable fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnresolvedAddressException) {
                return "its host's name is unknown";
            }
        }
        if (fault instanceof ConnectException && fault.getMessage() == null) {
            return "the connection was refused";
        }
        return fault instanceof IOException && fault.getMessage() != null ? fault.getMessage() : fault.toString();
    }

    private static String shorten(String text) {
        String line = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
        return line.length() > MAX_QUOTED ? line.substring(0, MAX_QUOTED) + "..." : line;
    }

    BadInputException malformed(String route, String found) {
        return fault("does not answer " + route + " as UM-Bridge 1.0 does, but with " + shorten(found));
    }

    private BadInputException fault(String predicate) {
        return settings.setting("url").error("the server at " + settings.url() + " " + predicate);
    }

    /** Waits until a request has ended, or throws. */
    private interface Waiting {
        void until(CompletableFuture<?> pending) throws CallFailure;
    }
}
