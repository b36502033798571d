package org.mzoib.io.table;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;

/** A text file's character set, and whether the file showed it or it had to be assumed. */
record Encoding(Charset charset, int markLength, boolean assumed) {
    static Encoding of(Bytes source, @Nullable String requested) {
        if (source.startsWith(0xEF, 0xBB, 0xBF)) {
            return new Encoding(StandardCharsets.UTF_8, 3, false);
        }
        if (source.startsWith(0xFF, 0xFE, 0, 0) || source.startsWith(0, 0, 0xFE, 0xFF)) {
            return new Encoding(Charset.forName(source.startsWith(0) ? "UTF-32BE" : "UTF-32LE"), 4, false);
        }
        if (source.startsWith(0xFF, 0xFE) || source.startsWith(0xFE, 0xFF)) {
            return new Encoding(
                    source.startsWith(0xFF) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 2, false);
        }
        if (requested != null) {
            try {
                return new Encoding(Charset.forName(requested), 0, false);
            } catch (IllegalArgumentException unknown) {
                throw new InvalidInputException(Notice.of("unknown_value", "There is no encoding '" + requested + "'.")
                        .remedy("Give {encoding} a name such as utf-8, windows-1250 or shift_jis."));
            }
        }
        return unmarked(source);
    }

    private static Encoding unmarked(Bytes source) {
        // Digits and separators have a zero byte each in UTF-16, always on the same side.
        int sampled = source.head.length;
        int[] zeros = new int[2];
        for (int i = 0; i < sampled; i++) {
            zeros[i % 2] += source.head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > sampled / 8) {
            return new Encoding(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 0, false);
        }
        if (zeros[0] + zeros[1] > 0 && source.head[sampled - 1] != 0) {
            throw source.error("unsupported_format", "this is neither text nor an Excel workbook. Export it as CSV.");
        }
        return isUtf8(source)
                ? new Encoding(StandardCharsets.UTF_8, 0, false)
                : new Encoding(Charset.forName("windows-1252"), 0, true);
    }

    private static boolean isUtf8(Bytes source) {
        return source.read(content -> {
            try {
                new InputStreamReader(ByteStreams.limit(content, Bytes.MOST), StandardCharsets.UTF_8.newDecoder())
                        .transferTo(Writer.nullWriter());
                return true;
            } catch (CharacterCodingException other) {
                return false;
            }
        });
    }

    Reader decode(InputStream content) throws IOException {
        content.skipNBytes(markLength);
        return new InputStreamReader(content, charset);
    }
}
