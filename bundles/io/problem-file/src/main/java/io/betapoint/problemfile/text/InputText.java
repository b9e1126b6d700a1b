package io.betapoint.problemfile.text;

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
import java.util.Optional;

/**
 * Reads a text file of bounded size in the encoding that an editor or a spreadsheet gave it, and normalizes its
 * characters.
 */
public final class InputText {

    /**
     * The bytes searched for the zeros of UTF-16. They make 200 characters, enough to reach some digits or Latin
     * letters.
     */
    private static final int ENCODING_SAMPLE_BYTES = 400;

    private InputText() {}

    public static String read(Path file) {
        return read(file, Optional.empty());
    }

    /** Returns the text with ordinary spaces and line ends. A byte-order mark overrides the given encoding. */
    public static String read(Path file, Optional<Charset> encoding) {
        Place place = new Place(file.toString(), 0);
        if (Files.isDirectory(file)) {
            throw new BadInputException(place, "this is a folder; name a problem file in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = Files.size(file) > Limits.FILE_BYTES ? null : in.readNBytes(Limits.FILE_BYTES + 1);
            if (bytes == null || bytes.length > Limits.FILE_BYTES) {
                throw new BadInputException(place, "the file is " + Limits.past(Limits.FILE_BYTES, "bytes"));
            }
            return normalizeWhitespace(decode(bytes, encoding, place));
        } catch (NoSuchFileException e) {
            throw new BadInputException(place, "there is no such file; check the path");
        } catch (AccessDeniedException e) {
            throw new BadInputException(place, "permission to read the file is denied");
        } catch (IOException e) {
            throw new BadInputException(place, "the file cannot be read: " + e.getMessage());
        }
    }

    private static String decode(byte[] bytes, Optional<Charset> encoding, Place place) {
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw new BadInputException(
                    place, "this is a workbook or an archive, not text; name a workbook as a table in a problem file");
        }
        Charset known = detectEncoding(bytes).or(() -> encoding).orElse(null);
        Charset charset = known == null ? StandardCharsets.UTF_8 : known;
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        try {
            return charset.newDecoder().decode(buffer).toString();
        } catch (CharacterCodingException e) {
            String before = new String(bytes, 0, buffer.position(), charset);
            // Fall back on windows-1252 if all text so far was ASCII. All Windows code pages agree on digits and signs,
            // so a wrong guess can garble a name but not a number.
            if (known == null && before.length() == buffer.position()) {
                return new String(bytes, Charset.forName("windows-1252"));
            }
            throw new BadInputException(
                    new Place(place.source(), lineAt(normalizeWhitespace(before), Integer.MAX_VALUE)),
                    "the file begins as " + charset + ", but this line is not; save the file as UTF-8");
        }
    }

    /** Detects the encoding from a byte-order mark, or from the zero byte that UTF-16 has in each Latin letter. */
    private static Optional<Charset> detectEncoding(byte[] bytes) {
        if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
            return Optional.of(StandardCharsets.UTF_8);
        }
        if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        int length = Math.min(bytes.length, ENCODING_SAMPLE_BYTES);
        int[] zeros = new int[2];
        for (int k = 0; k < length; k++) {
            zeros[k % 2] += bytes[k] == 0 ? 1 : 0;
        }
        if (4 * Math.abs(zeros[0] - zeros[1]) > length) {
            return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return Optional.empty();
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int k = 0; k < mark.length; k++) {
            if (k >= bytes.length || (bytes[k] & 0xff) != mark[k]) {
                return false;
            }
        }
        return true;
    }

    /**
     * Turns every kind of space into an ordinary one and every line end into a newline, and removes invisible
     * characters.
     */
    public static String normalizeWhitespace(String text) {
        char[] plain = new char[text.length()];
        int length = 0;
        for (int k = 0; k < plain.length; k++) {
            char c = text.charAt(k);
            if (c == '\r') {
                if (!text.startsWith("\n", k + 1)) {
                    plain[length++] = '\n';
                }
            } else if (c < 0x80) {
                // Drop a final Ctrl-Z, with which DOS programs end a file.
                if (c != 0x1a || k + 1 < plain.length) {
                    plain[length++] = c;
                }
            } else if (Character.getType(c) != Character.FORMAT) {
                plain[length++] = Character.isSpaceChar(c) ? ' ' : c;
            }
        }
        return new String(plain, 0, length);
    }

    /** Turns the dashes that word processors make of a minus sign back into one. */
    public static String normalizeMinus(String text) {
        char[] plain = null;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c == '\u2212' || (c > 0x80 && Character.getType(c) == Character.DASH_PUNCTUATION)) {
                plain = plain == null ? text.toCharArray() : plain;
                plain[k] = '-';
            }
        }
        return plain == null ? text : new String(plain);
    }

    /** Returns the line, counted from 1, of the code point at an index. */
    public static int lineAt(String text, int index) {
        return 1 + (int) text.codePoints().limit(index).filter(c -> c == '\n').count();
    }
}
