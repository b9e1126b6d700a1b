package io.betapoint.problemfile;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds a {@link Spec} from the parser's events, which keeps every value's line and lets the limits apply before
 * memory is spent. No tag is honoured, so a file can make nothing but text, lists and mappings.
 */
final class Yaml {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final Iterator<Event> events;
    private final String source;
    private final boolean json;
    private final Map<Anchor, Anchored> anchors = new HashMap<>();
    private int line = 1;
    private long values;
    private long aliased;

    private Yaml(Iterator<Event> events, String source, boolean json) {
        this.json = json;
        this.events = events;
        this.source = source;
    }

    static Spec parse(String text, String source) {
        boolean json = text.stripLeading().startsWith("{");
        // JSON allows tabs between values, and YAML does not.
        String yaml = json ? text.replace('\t', ' ') : text;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Limits.FILE_BYTES)
                // The reader copies its window at each refill, which is quadratic on a formula longer than the buffer.
                .setBufferSize(Math.max(1024, yaml.length() / 16))
                .build();
        Yaml reader = new Yaml(new Parse(settings).parseString(yaml).iterator(), source, json);
        try {
            return reader.document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
            throw new BadInputException(new Place(source, line), "not valid YAML: " + e.getProblem() + advice(e));
        } catch (ReaderException e) {
            throw new BadInputException(
                    new Place(source, Text.lineAt(yaml, e.getPosition())),
                    String.format(Locale.ROOT, "the character U+%04X is not allowed; remove it", e.getCodePoint()));
        } catch (YamlEngineException | NumberFormatException e) {
            // The parser lets the second through, for an escape that is past Unicode.
            throw new BadInputException(
                    new Place(source, reader.line), "not valid YAML, here or just below: " + e.getMessage());
        }
    }

    private static String advice(MarkedYamlEngineException e) {
        if (e.getProblem().contains("TAB")) {
            return "; indent with spaces";
        }
        if (e.getProblem().contains("escape")) {
            return "; within double quotes a backslash escapes, so use single quotes for a path or a pattern";
        }
        if (String.valueOf(e.getContext()).contains("flow")) {
            int opened = e.getContextMark().map(mark -> mark.getLine() + 1).orElse(0);
            return "; close the bracket opened on line " + opened + ", and within it quote text such as \"F[1]\"";
        }
        return "; check the indentation, and quote text that holds a colon or starts with a symbol";
    }

    private Spec document() {
        events.next();
        if (events.next().getEventId() == Event.ID.StreamEnd) {
            throw new BadInputException(
                    new Place(source, 1), "the file is empty; it needs variables and a limit_state");
        }
        Spec root = node(events.next(), 0);
        events.next();
        Event after = events.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            throw new BadInputException(place(after), "a second document starts here; keep one problem in a file");
        }
        return root;
    }

    private Spec node(Event event, int depth) {
        Place place = place(event);
        line = place.line();
        if (depth > Limits.NESTING) {
            throw new BadInputException(place, "the file is nested " + Limits.past(Limits.NESTING, "levels"));
        }
        if (event instanceof AliasEvent alias) {
            return alias(alias.getAlias(), place);
        }
        long before = values++;
        Spec spec;
        if (event instanceof ScalarEvent scalar) {
            spec = Spec.of(scalar.isPlain() && NULLS.contains(scalar.getValue()) ? null : text(scalar), place);
            // Long text counts for more, since each use of it is parsed anew.
            values += scalar.getValue().length() / 16;
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            spec = Spec.of(items(depth), place);
        } else {
            spec = Spec.of(entries(depth), place);
        }
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor, new Anchored(spec, values - before)));
        return spec;
    }

    /** Only a number's minus sign is changed here: a formula's is its language's concern, and a name keeps its dash. */
    private static String text(ScalarEvent scalar) {
        String plain = Text.minus(scalar.getValue());
        return !plain.equals(scalar.getValue()) && Spec.of(plain).isNumber() ? plain : scalar.getValue();
    }

    private List<Spec> items(int depth) {
        List<Spec> items = new ArrayList<>();
        DecimalCommas commas = new DecimalCommas();
        for (Event item = events.next(); item.getEventId() != Event.ID.SequenceEnd; item = events.next()) {
            items.add(node(item, depth + 1));
            if (!json) {
                commas.inList(item, place(item));
            }
        }
        return items;
    }

    private Map<String, Spec> entries(int depth) {
        Map<String, Spec> entries = new LinkedHashMap<>();
        Event previous = null;
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            Spec key = node(event, depth + 1);
            String name = key.text("a key");
            Event start = events.next();
            DecimalCommas.inMapping(previous, event, start, key.place());
            previous = start;
            Spec first = entries.get(name);
            if (first != null) {
                throw key.error("duplicate key " + Spelling.quote(name) + ", first given on line "
                        + first.place().line() + "; keep one");
            }
            Spec value = node(start, depth + 1);
            // A block's first line is the one after its key, and it is the key that errors are about.
            entries.put(name, value.isMapping() || value.isList() ? value.at(key.place()) : value);
        }
        return entries;
    }

    private Spec alias(Anchor anchor, Place place) {
        Anchored target = anchors.get(anchor);
        if (target == null) {
            throw new BadInputException(
                    place, "the alias *" + anchor + " has no finished anchor &" + anchor + " above it; add one");
        }
        values += target.values();
        aliased += target.values();
        if (aliased > Limits.ALIASED_VALUES) {
            throw new BadInputException(place, "the aliases expand " + Limits.past(Limits.ALIASED_VALUES, "values"));
        }
        return target.spec();
    }

    private Place place(Event event) {
        return new Place(
                source, event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0));
    }

    /** An anchor's value, and how many values that holds with its own aliases expanded. */
    private record Anchored(Spec spec, long values) {}
}
