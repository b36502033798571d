package org.mzoib.io.table;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import com.google.common.hash.HashingInputStream;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;

/**
 * An input's content, which can be read many times without being held in memory, and the means to name it in a message.
 */
public final class Bytes {
    public static final int MOST = 1 << 30;
    /** Enough to tell a format or an encoding by. */
    private static final int HEAD = 4096;

    final byte[] head;
    private final String name;
    private final Opener stored;
    private final boolean compressed;
    /** Only some outputs need it, and starting Java's security providers takes a while. */
    private final Supplier<String> sha256 = Suppliers.memoize(this::checksum);

    /** Opens the content afresh. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    /** Something done with the content. */
    interface Use<T> {
        T of(InputStream content) throws IOException;
    }

    /** Content that gzip has compressed is unpacked as it is read. */
    public Bytes(String name, Opener stored) {
        this.name = name;
        this.stored = stored;
        byte[] signature = read(stored, content -> content.readNBytes(2));
        compressed = Arrays.equals(signature, new byte[] {0x1F, (byte) 0x8B});
        head = read(content -> content.readNBytes(HEAD));
    }

    public String name() {
        return name;
    }

    public String sha256() {
        return sha256.get();
    }

    private String checksum() {
        return read(stored, content -> {
            HashingInputStream hashing = new HashingInputStream(Hashing.sha256(), content);
            ByteStreams.exhaust(hashing);
            return hashing.hash().toString();
        });
    }

    <T> T read(Use<T> use) {
        return read(() -> compressed ? new GZIPInputStream(stored.open(), 1 << 16) : stored.open(), use);
    }

    private <T> T read(Opener opener, Use<T> use) {
        try (InputStream content = opener.open()) {
            return use.of(content);
        } catch (IOException | UncheckedIOException failed) {
            throw compressed
                    ? error("unreadable_file", "the compressed file is damaged or cut short. Download it again.")
                    : unreadable(name);
        }
    }

    /** The whole content, for formats that cannot be read in one pass. */
    byte[] all() {
        requireSmall(name, read(content -> ByteStreams.exhaust(ByteStreams.limit(content, MOST + 1L))));
        return read(InputStream::readAllBytes);
    }

    /** Counts the line ends, up to the size limit. */
    long lines() {
        return read(content -> {
            byte[] block = new byte[1 << 16];
            long lines = 0;
            long size = 0;
            for (int length = content.read(block); length >= 0; length = content.read(block)) {
                size += length;
                requireSmall(name, size);
                for (int i = 0; i < length; i++) {
                    lines += block[i] == '\n' ? 1 : 0;
                }
            }
            return lines;
        });
    }

    boolean startsWith(int... signature) {
        return head.length >= signature.length
                && IntStream.range(0, signature.length).allMatch(i -> (head[i] & 0xFF) == signature[i]);
    }

    public static void requireSmall(String name, long size) {
        if (size > MOST) {
            throw new InvalidInputException(
                    "too_large",
                    Notice.markFile(name)
                            + " is larger than 1 GiB. Split it, or drop the columns that are not needed.");
        }
    }

    public static InvalidInputException unreadable(String name) {
        return new InvalidInputException(
                "unreadable_file",
                Notice.markFile(name) + " cannot be read. Check its permissions, and close it in other programs.");
    }

    InvalidInputException error(String code, String problem) {
        return error(Notice.of(code, problem));
    }

    public InvalidInputException error(Notice problem) {
        return new InvalidInputException(problem.prefixed(Notice.markFile(name) + ": "));
    }
}
