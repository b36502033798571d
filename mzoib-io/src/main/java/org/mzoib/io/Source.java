package org.mzoib.io;

import com.google.common.io.ByteStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mzoib.api.InvalidInputException;
import org.mzoib.io.table.Bytes;
import org.mzoib.io.table.Formats;
import org.mzoib.io.table.Header;
import org.mzoib.its.analysis.Inspection;

/**
 * A file's content. The format is told from the bytes, not the name. Up to 16 MiB are read at once, so that the
 * checksum is of what was analysed; a larger file is read from disk as needed, and must not change meanwhile.
 */
public final class Source {
    private static final int MOST_IN_MEMORY = 1 << 24;

    final Bytes bytes;

    /**
     * A worksheet, or the whole of a text file.
     *
     * @param name the worksheet's name; empty for a text file
     * @param columns the names in the row that looks most like a header
     */
    public record Sheet(String name, List<String> columns) {}

    /**
     * A row as the file has it.
     *
     * @param number its number, as an editor or a spreadsheet shows it
     * @param cells its cells, from the left
     */
    public record Line(int number, List<String> cells) {}

    private Source(String name, Bytes.Opener opener) {
        bytes = new Bytes(name, opener);
    }

    private static Source held(String name, byte[] content) {
        Bytes.requireSmall(name, content.length);
        return new Source(name, () -> new ByteArrayInputStream(content));
    }

    /**
     * Reads a file.
     *
     * @throws InvalidInputException if it cannot be read, or is larger than 1 GiB
     */
    public static Source of(Path file) {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new InvalidInputException("unreadable_file", name + " is a folder. Give a CSV, TSV or Excel file.");
        }
        try {
            if (Files.isRegularFile(file) && Files.size(file) > MOST_IN_MEMORY) {
                Bytes.requireSmall(name, Files.size(file));
                return new Source(name, () -> Files.newInputStream(file));
            }
            try (InputStream stream = Files.newInputStream(file)) {
                return of(name, stream);
            }
        } catch (NoSuchFileException absent) {
            throw new InvalidInputException("no_such_file", "There is no file " + name + ". Check the path.");
        } catch (IOException failed) {
            throw Bytes.unreadable(name);
        }
    }

    /**
     * Reads a stream to its end, and leaves it open. Messages call it by the name. A long one is kept in a temporary
     * file until the program ends.
     */
    public static Source of(String name, InputStream stream) {
        try {
            byte[] start = stream.readNBytes(MOST_IN_MEMORY + 1);
            if (start.length <= MOST_IN_MEMORY) {
                return held(name, start);
            }
            Path spill = Files.createTempFile("mzoib-", ".input");
            spill.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(spill)) {
                out.write(start);
                Bytes.requireSmall(
                        name,
                        start.length + ByteStreams.limit(stream, Bytes.MOST).transferTo(out));
            }
            return new Source(name, () -> Files.newInputStream(spill));
        } catch (IOException failed) {
            throw Bytes.unreadable(name);
        }
    }

    /** Copies bytes. Messages call them by the name. */
    public static Source of(String name, byte[] content) {
        return held(name, content.clone());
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
        return Formats.sheets(bytes, null, null, List.of()).stream()
                .flatMap(sheet ->
                        Header.find(sheet, List.of()).stream().map(header -> new Sheet(sheet.name(), header.names())))
                .toList();
    }

    /**
     * What each column seems to hold, and the plausible ways to read the file, each of which is run.
     *
     * @throws InvalidInputException if the format cannot be read
     */
    public Inspection inspect() {
        return Inspector.of(bytes);
    }

    /**
     * Some rows of a sheet from a number on, to show where a problem lies.
     *
     * @param sheet its name as {@link #sheets()} gives it
     * @throws InvalidInputException if the format cannot be read
     */
    public List<Line> lines(String sheet, int from, int count) {
        List<Line> lines = new ArrayList<>();
        Formats.sheets(bytes, null, null, List.of()).stream()
                .filter(each -> each.name().equals(sheet))
                .findFirst()
                .ifPresent(found -> found.scan(row -> {
                    if (row.number() >= from && lines.size() < count) {
                        lines.add(new Line(row.number(), List.copyOf(row.cells())));
                    }
                    return lines.size() < count;
                }));
        return List.copyOf(lines);
    }

    @Override
    public String toString() {
        return name();
    }
}
