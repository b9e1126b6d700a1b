package io.betapoint.coordinator.journal;

import io.betapoint.api.BetapointException;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Dependencies;
import io.betapoint.api.model.Program;
import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The state of each dependency in one analysis. From the changes that the calls report, it tells a file that the model
 * writes, which is ignored, from one that the user has edited, which stops the analysis.
 */
final class DependencyStates {
    /**
     * Recorded for what changed during a call. It matches no state, so the call is reused only once that is ignored.
     */
    static final String CHANGED = "changed";

    /** A user may add a line to a file once during a run, but one that keeps growing is a log. */
    private static final int EXTENSIONS_OF_AN_OUTPUT = 2;

    /** A user may save a file in each of the first two calls, if they are long, but hardly in every one. */
    private static final int REPLACEMENTS_OF_AN_OUTPUT = 3;

    private final Dependencies source;
    private final RepeatedCalls repeated;
    private final Map<String, String> known;
    private final Set<String> recorded;
    private final Set<String> outputs = new TreeSet<>();
    private final Map<String, History> histories = new TreeMap<>();

    DependencyStates(Dependencies source, RepeatedCalls repeated) {
        this.source = source;
        this.repeated = repeated;
        known = new HashMap<>(source.expected());
        recorded = new HashSet<>(known.keySet());
    }

    Set<String> expected() {
        return source.expected().keySet();
    }

    /** The state when it was first asked for, under which all values of this analysis must have been made. */
    String state(String name) {
        if (name.startsWith(Dependencies.CALL)) {
            return repeated.state(name, source::state);
        }
        return outputs.contains(name) ? Dependencies.IGNORED : known.computeIfAbsent(name, source::state);
    }

    boolean matches(String name, String recordedState) {
        return state(name).equals(Dependencies.IGNORED) || state(name).equals(recordedState);
    }

    /**
     * Whether all that a call read is still the same, except compiled programs, which differ by machine. A file that
     * was rewritten during the call may have been read before the edit.
     */
    boolean isCurrent(Map<String, String> reported) {
        return reported.entrySet().stream()
                .filter(read -> !read.getKey().startsWith(Program.EXECUTABLE)
                        && !read.getValue().equals(Dependencies.IGNORED)
                        && !read.getValue().startsWith(Dependencies.EXTENDED))
                .allMatch(read -> matches(read.getKey(), read.getValue()));
    }

    Set<String> outputs() {
        return outputs;
    }

    /** Ignores the files that have appeared, since a declaration was made, in a folder that the model adds files to. */
    void ignoreNewEntries(Set<String> declared) {
        for (String folder : outputs.stream().filter(declared::contains).toList()) {
            String prefix = Dependencies.ENTRY + folder.substring(folder.indexOf(' ') + 1) + File.separator;
            expected().stream()
                    .filter(name -> name.startsWith(prefix) && !declared.contains(name))
                    .forEach(name -> known.put(name, Dependencies.IGNORED));
        }
    }

    /** Has every later call recorded with this dependency, whether or not the call reports it. */
    void include(String name) {
        recorded.add(name);
    }

    /** The states with which a call is recorded if it reports no change. */
    Map<String, String> current() {
        Map<String, String> states = new TreeMap<>();
        recorded.forEach(name -> states.put(name, state(name)));
        // Only what was seen to be written is recorded as ignored. The rest counts again once its reason is gone.
        states.entrySet()
                .removeIf(entry -> entry.getValue().equals(Dependencies.IGNORED) && !outputs.contains(entry.getKey()));
        return states;
    }

    /** Takes what a call reports, and gives the states to record it with. Throws if an input has been edited. */
    Map<String, String> record(Map<String, String> reported) {
        Set<String> changed = new HashSet<>();
        reported.forEach((name, state) -> {
            if (name.startsWith(Dependencies.CALL) && !repeated.keep(name, state)) {
                return;
            }
            recorded.add(name);
            if (state.equals(Dependencies.IGNORED)) {
                outputs.add(name);
            } else if (!state(name).equals(Dependencies.IGNORED) && !ranUnderKnownState(name, state)) {
                changed.add(name);
            }
        });
        Map<String, String> states = current();
        changed.stream().filter(name -> !outputs.contains(name)).forEach(name -> states.put(name, CHANGED));
        return states;
    }

    private boolean ranUnderKnownState(String name, String reported) {
        History history = histories.computeIfAbsent(name, any -> new History());
        if (reported.startsWith(Dependencies.EXTENDED) || reported.startsWith(Dependencies.REPLACED)) {
            return noteChange(name, reported, history);
        }
        history.leftUnchanged = true;
        if (reported.equals(state(name))) {
            return true;
        }
        if (history.differs && !history.replaced) {
            known.put(name, reported);
            return true;
        }
        // Installed software may differ between machines, and the copy on this one then stands for it.
        boolean installed = !expected().contains(name) || name.startsWith(Program.EXECUTABLE);
        if (!installed || !source.state(name).equals(state(name))) {
            throw edited(name);
        }
        return true;
    }

    private boolean noteChange(String name, String change, History history) {
        history.changes.add(change);
        boolean extended = change.startsWith(Dependencies.EXTENDED);
        // A file that was only touched, or saved as it was, has the content that it had.
        boolean same = !extended && source.state(name).equals(state(name));
        history.differs |= !same;
        history.replaced |= !extended;
        if (history.replaced
                ? !history.leftUnchanged && history.changes.size() >= REPLACEMENTS_OF_AN_OUTPUT
                : history.changes.size() >= EXTENSIONS_OF_AN_OUTPUT) {
            outputs.add(name);
        } else if (!same && history.replaced && history.leftUnchanged) {
            throw edited(name);
        }
        return same;
    }

    private static BetapointException edited(String name) {
        return new BetapointException("the " + name + " changed during the analysis; run it again. If the program"
                + " writes it, or it differs between machines, list it under the model's ignore");
    }

    /** A warning for each change that may be the user's. One that every call has added to is most likely a log. */
    List<Warning> warnings() {
        return histories.keySet().stream()
                .filter(name -> !outputs.contains(name))
                .filter(name -> Objects.requireNonNull(histories.get(name)).isDoubtful())
                .map(name -> new Warning(
                        "input-changed",
                        "the " + name + " changed during the analysis; run it again if the model reads it, and list it"
                                + " under a program's ignore if that writes it"))
                .toList();
    }

    /** What the calls of this analysis have reported of one dependency. */
    private static final class History {
        private final Set<String> changes = new HashSet<>();
        private boolean differs;
        private boolean replaced;
        private boolean leftUnchanged;

        boolean isDoubtful() {
            return differs && (replaced || leftUnchanged);
        }
    }
}
