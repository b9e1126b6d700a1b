package io.betapoint.itests.support;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;

/** Rewrites the journal of one model as release 0.1.0 would have written it, which is without dependencies. */
public final class ReleasedJournal {
    private ReleasedJournal() {}

    public static void from(Path journal) throws IOException {
        List<String> lines = Files.readAllLines(journal);
        List<String> released = new ArrayList<>(List.of(lines.get(0)));
        for (String line : lines.subList(1, lines.size())) {
            String record = line.substring(line.indexOf(' ') + 1)
                    .replaceFirst("\t\\w+", "\treleased")
                    .replaceAll("\t(dependencies|reads [^\t]*)\t[^\t]*", "");
            CRC32 crc = new CRC32();
            crc.update(record.getBytes(StandardCharsets.UTF_8));
            released.add(HexFormat.of().toHexDigits((int) crc.getValue()) + " " + record);
        }
        Files.write(journal, released.stream().distinct().toList());
    }
}
