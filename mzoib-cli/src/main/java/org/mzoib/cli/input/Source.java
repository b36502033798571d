package org.mzoib.cli.input;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mzoib.api.InvalidInputException;

/** An input's bytes, read once so that standard input works too and the checksum is of what was analysed. */
public final class Source {
    private static final int MOST_BYTES = 1 << 30;

    private final String name;
    final byte[] bytes;
    /** Only some outputs need it, and starting Java's security providers takes a while. */
    private final Supplier<String> sha256;

    public Source(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
        this.sha256 = Suppliers.memoize(() -> Hashing.sha256().hashBytes(bytes).toString());
    }

    /** Reads a file, or standard input for {@code -}. */
    public static Source read(Path file, InputStream standardInput) {
        boolean piped = file.toString().equals("-");
        String name = piped ? "standard input" : file.toString();
        try {
            if (!piped && Files.isDirectory(file)) {
                throw new InvalidInputException(name + " is a folder. Give a CSV, TSV or .xlsx file.");
            }
            if (!piped && Files.isRegularFile(file)) {
                requireSmall(name, Files.size(file));
                return new Source(name, Files.readAllBytes(file));
            }
            try (InputStream stream = piped ? standardInput : Files.newInputStream(file)) {
                byte[] bytes = stream.readNBytes(MOST_BYTES + 1);
                requireSmall(name, bytes.length);
                return new Source(name, bytes);
            }
        } catch (NoSuchFileException absent) {
            throw new InvalidInputException("There is no file " + name + ". Check the path.");
        } catch (IOException unreadable) {
            throw new InvalidInputException(
                    name + " cannot be read. Check its permissions, and close it in other programs.");
        }
    }

    private static void requireSmall(String name, long size) {
        if (size > MOST_BYTES) {
            throw new InvalidInputException(
                    name + " is larger than 1 GiB. Split it, or drop the columns that are not needed.");
        }
    }

    public String name() {
        return name;
    }

    public String sha256() {
        return sha256.get();
    }

    int count(char ascii) {
        int count = 0;
        for (byte each : bytes) {
            count += each == ascii ? 1 : 0;
        }
        return count;
    }

    boolean startsWith(int... signature) {
        return bytes.length >= signature.length
                && IntStream.range(0, signature.length).allMatch(i -> (bytes[i] & 0xFF) == signature[i]);
    }

    InvalidInputException error(String problem) {
        return new InvalidInputException(name + ": " + problem);
    }
}
