package io.betapoint.problemfile;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Limits;
import io.betapoint.api.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a file of bounded size as UTF-8, or as UTF-16 where a byte-order mark says so. */
final class Text {
    private Text() {}

    static String read(Path file) {
        Place place = new Place(file.toString(), 0);
        if (Files.isDirectory(file)) {
            throw new BadInputException(place, "this is a folder; name a problem file in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = Files.size(file) > Limits.FILE_BYTES ? null : in.readNBytes(Limits.FILE_BYTES + 1);
            if (bytes == null || bytes.length > Limits.FILE_BYTES) {
                throw new BadInputException(place, "the file is " + Limits.past(Limits.FILE_BYTES, "bytes"));
            }
            return decode(bytes, place);
        } catch (NoSuchFileException e) {
            throw new BadInputException(place, "there is no such file; check the path");
        } catch (AccessDeniedException e) {
            throw new BadInputException(place, "permission to read the file is denied");
        } catch (IOException e) {
            throw new BadInputException(place, "the file cannot be read: " + e.getMessage());
        }
    }

    private static String decode(byte[] bytes, Place place) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        Charset charset = mark == 0xfeff || mark == 0xfffe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        try {
            String text = charset.newDecoder().decode(buffer).toString();
            return text.startsWith("\ufeff") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            int line = lineAt(new String(bytes, 0, buffer.position(), charset), Integer.MAX_VALUE);
            throw new BadInputException(
                    new Place(place.source(), line), "this is not UTF-8 text; save the file as UTF-8");
        }
    }

    /** The line, counted from 1, of the code point at an index. */
    static int lineAt(String text, int index) {
        return 1 + (int) text.codePoints().limit(index).filter(c -> c == '\n').count();
    }
}
