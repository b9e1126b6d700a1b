package io.betapoint.problemfile.text;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.api.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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
 * Builds a {@link Spec} from the YAML parser's events. Working on events keeps the line of every value, and applies the
 * limits before memory is spent. Tags are ignored, so a file can create nothing but text, lists and mappings.
 */
public final class YamlReader {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    /**
     * The length of text that counts as one more value toward the limit on aliases. It is about that of a long number.
     */
    private static final int CHARACTERS_PER_VALUE = 16;

    /**
     * The buffer grows with the file, so that it is refilled only this often and the copying stays linear in the file's
     * size.
     */
    private static final int MAX_BUFFER_REFILLS = 16;

    private final Iterator<Event> events;
    private final String source;
    private final boolean json;
    private final Map<Anchor, Anchored> anchors = new HashMap<>();
    private final Consumer<Warning> doubts;
    private boolean inVariables;
    private int line = 1;
    private long values;
    private long aliased;

    private YamlReader(Iterator<Event> events, String source, boolean json, Consumer<Warning> doubts) {
        this.doubts = doubts;
        this.json = json;
        this.events = events;
        this.source = source;
    }

    /** Hands on each doubt about a list under {@code variables}. */
    public static Spec parse(String text, String source, Consumer<Warning> doubts) {
        boolean json = text.stripLeading().startsWith("{");
        // Replace tabs in JSON, which allows them between values where YAML does not.
        String yaml = json ? text.replace('\t', ' ') : text;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Limits.FILE_BYTES)
                // The parser copies its buffer at each refill, which takes quadratic time on a very long formula.
                .setBufferSize(Math.max(1024, yaml.length() / MAX_BUFFER_REFILLS))
                .build();
        YamlReader reader = new YamlReader(new Parse(settings).parseString(yaml).iterator(), source, json, doubts);
        try {
            return reader.document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(0);
            throw new BadInputException(
                    new Place(source, line), "not valid YAML: " + e.getProblem() + "; " + SyntaxSlips.advice(e, yaml));
        } catch (ReaderException e) {
            throw new BadInputException(
                    new Place(source, InputText.lineAt(yaml, e.getPosition())),
                    String.format(Locale.ROOT, "the character U+%04X is not allowed; remove it", e.getCodePoint()));
        } catch (YamlEngineException | NumberFormatException e) {
            // The parser throws NumberFormatException for an escape beyond the range of Unicode.
            throw new BadInputException(
                    new Place(source, reader.line), "not valid YAML, here or just below: " + e.getMessage());
        }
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
            // Count long text as several values, because a formula is parsed again for each alias of it.
            values += scalar.getValue().length() / CHARACTERS_PER_VALUE;
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            spec = Spec.of(items(depth), place);
        } else {
            spec = Spec.of(entries(depth), place);
        }
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor, new Anchored(spec, values - before)));
        return spec;
    }

    /**
     * Returns a scalar, with a typographic minus sign replaced if it is a number. Names keep their dashes, and formulas
     * are left to the formula language.
     */
    private static String text(ScalarEvent scalar) {
        String plain = InputText.normalizeMinus(scalar.getValue());
        return !plain.equals(scalar.getValue()) && Spec.of(plain).isNumber() ? plain : scalar.getValue();
    }

    private List<Spec> items(int depth) {
        List<Spec> items = new ArrayList<>();
        DecimalCommaCheck commas = new DecimalCommaCheck();
        for (Event item = events.next(); item.getEventId() != Event.ID.SequenceEnd; item = events.next()) {
            items.add(node(item, depth + 1));
            if (!json) {
                commas.inList(item, place(item));
            }
        }
        if (inVariables && !json) {
            commas.doubt(items).ifPresent(doubts);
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
            DecimalCommaCheck.inMapping(previous, event, start, key.place());
            previous = start;
            Spec first = entries.get(name);
            if (first != null) {
                throw key.error("duplicate key " + Spelling.quote(name) + ", first given on line "
                        + first.place().line() + "; "
                        + SyntaxSlips.unindented(entries, name).orElse("keep one"));
            }
            if (depth == 0) {
                inVariables = name.equals("variables");
            }
            Spec value = node(start, depth + 1);
            if (value.isNull() || (inVariables && name.contains(":"))) {
                refuseUnseparated(event, key);
            }
            // Give a list or mapping the line of its key, which is where its errors belong. Its own first line is the
            // next one.
            entries.put(name, value.isMapping() || value.isList() ? value.at(key.place()) : value);
        }
        return entries;
    }

    private static void refuseUnseparated(Event event, Spec key) {
        if (event instanceof ScalarEvent scalar && scalar.isPlain()) {
            SyntaxSlips.unseparatedKey(scalar.getValue()).ifPresent(advice -> {
                throw key.error(key + " has no value; " + advice);
            });
        }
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

    /** An anchor's value, and the number of values in it once its own aliases are expanded. */
    private record Anchored(Spec spec, long values) {}
}
