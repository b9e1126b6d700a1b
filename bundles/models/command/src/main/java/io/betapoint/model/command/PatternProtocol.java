package io.betapoint.model.command;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Reply;
import io.betapoint.numerics.Digest;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.CallFolder;
import io.betapoint.programs.MatchScanner;
import io.betapoint.programs.PrintedNumber;
import io.betapoint.programs.ProgramModel;
import io.betapoint.programs.ProgramProtocol;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The protocol of a plain command: inputs go in by templates alone, and outputs by pattern or column. */
final class PatternProtocol implements ProgramProtocol {
    private final List<OutputReading> outputs = new ArrayList<>();
    private final Map<Path, Spec> results = new LinkedHashMap<>();
    private final Names names;

    PatternProtocol(Spec mapping) {
        Names.Builder builder = Names.builder();
        mapping.mapping("outputs").forEach((name, settings) -> {
            OutputReading output = OutputReading.of(ProgramModel.outputName(name, settings), settings);
            outputs.add(output);
            results.putIfAbsent(output.file(), settings);
            if (output.selection().size().isPresent()) {
                builder.array(name, output.selection().size().getAsInt());
            } else {
                builder.scalar(name);
            }
        });
        names = builder.build();
    }

    @Override
    public Names outputs() {
        return names;
    }

    @Override
    public String digest() {
        Digest digest = new Digest();
        outputs.forEach(output -> output.addTo(digest));
        return digest.text();
    }

    @Override
    public Map<Path, Spec> results() {
        return results;
    }

    @Override
    public Reply answer(boolean gradients, CallFolder folder) throws IOException, CallFailure {
        Map<Path, String> texts = new HashMap<>();
        List<PrintedNumber> values = new ArrayList<>();
        for (OutputReading output : outputs) {
            try (MatchScanner scanner = open(output, folder, texts)) {
                values.addAll(output.find(scanner));
            }
        }
        return PrintedNumber.reply(values);
    }

    private static MatchScanner open(OutputReading output, CallFolder folder, Map<Path, String> texts)
            throws IOException, CallFailure {
        if (output.isStreamed()) {
            return folder.scan(output.file(), output.pattern());
        }
        String text = texts.get(output.file());
        if (text == null) {
            text = folder.read(output.file());
            texts.put(output.file(), text);
        }
        return MatchScanner.of(text, output.pattern(), output.file().toString());
    }
}
