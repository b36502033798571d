package org.mzoib.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.mzoib.api.InvalidInputException;
import org.mzoib.io.table.Bytes;
import org.mzoib.io.table.Table;

/**
 * A file's content, read once, so that its checksum is of what was analysed. The format is told from the bytes, not the
 * name.
 */
public final class Source {
    private static final int MOST_BYTES = 1 << 30;

    final Bytes bytes;

    /**
     * A worksheet, or the whole of a text file.
     *
     * @param name the worksheet's name; empty for a text file
     * @param columns the names in the row that looks most like a header
     */
    public record Sheet(String name, List<String> columns) {}

    private Source(String name, byte[] content) {
        requireSmall(name, content.length);
        bytes = new Bytes(name, content);
    }

    /**
     * Reads a file.
     *
     * @throws InvalidInputException if it cannot be read, or is larger than 1 GiB
     */
    public static Source of(Path file) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new InvalidInputException("unreadable_file", name + " is a folder. Give a CSV, TSV or .xlsx file.");
        }
        try {
            if (Files.isRegularFile(file)) {
                requireSmall(name, Files.size(file));
                return new Source(name, Files.readAllBytes(file));
            }
            try (InputStream stream = Files.newInputStream(file)) {
                return of(name, stream);
            }
        } catch (NoSuchFileException absent) {
            throw new InvalidInputException("no_such_file", "There is no file " + name + ". Check the path.");
        } catch (IOException failed) {
            throw unreadable(name);
        }
    }

    /** Reads a stream to its end, and leaves it open. Messages call it by the name. */
    public static Source of(String name, InputStream stream) {
        try {
            return new Source(name, stream.readNBytes(MOST_BYTES + 1));
        } catch (IOException failed) {
            throw unreadable(name);
        }
    }

    /** Copies bytes. Messages call them by the name. */
    public static Source of(String name, byte[] content) {
        return new Source(name, content.clone());
    }

    /** What messages call it. */
    public String name() {
        return bytes.name();
    }

    /**
     * The visible sheets that hold anything, with their columns.
     *
     * @throws InvalidInputException if the format cannot be read
     */
    public List<Sheet> sheets() {
        return Table.headers(bytes).entrySet().stream()
                .map(sheet -> new Sheet(sheet.getKey(), sheet.getValue()))
                .toList();
    }

    private static void requireSmall(String name, long size) {
        if (size > MOST_BYTES) {
            throw new InvalidInputException(
                    "too_large", name + " is larger than 1 GiB. Split it, or drop the columns that are not needed.");
        }
    }

    private static InvalidInputException unreadable(String name) {
        return new InvalidInputException(
                "unreadable_file", name + " cannot be read. Check its permissions, and close it in other programs.");
    }

    @Override
    public String toString() {
        return name();
    }
}
