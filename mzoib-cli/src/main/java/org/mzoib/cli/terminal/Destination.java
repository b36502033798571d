package org.mzoib.cli.terminal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;

/**
 * Where a result goes: standard output, or a file that appears whole or not at all. Closing without {@link #commit}
 * leaves any earlier file as it was.
 */
public final class Destination implements AutoCloseable {
    private final Writer writer;
    private final String name;
    private final @Nullable Path draft;
    private final @Nullable Path target;

    private Destination(Writer writer, String name, @Nullable Path draft, @Nullable Path target) {
        this.writer = writer;
        this.name = name;
        this.draft = draft;
        this.target = target;
    }

    /** The file if there is one, and otherwise standard output. */
    public static Destination of(@Nullable Path file, Writer standardOutput) {
        return file == null || file.toString().equals("-")
                ? new Destination(standardOutput, "standard output", null, null)
                : file(file);
    }

    /** Fails at once if the file cannot be written, before any long work. */
    public static Destination file(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new InvalidInputException(
                        "unwritable_file", file + " is a folder. Give the name of a file to write.");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                return new Destination(
                        Files.newBufferedWriter(file),
                        file.toString(),
                        null,
                        file); // A device or a pipe must not be replaced.
            }
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path draft = target.resolveSibling(".mzoib-" + UUID.randomUUID() + ".part");
            Writer writer = new BufferedWriter(new OutputStreamWriter(
                    Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW), StandardCharsets.UTF_8));
            draft.toFile().deleteOnExit();
            return new Destination(writer, file.toString(), draft, target);
        } catch (IOException unwritable) {
            throw cannotWrite(file.toString());
        }
    }

    public Destination write(String text) {
        try {
            writer.write(text);
            writer.flush();
        } catch (IOException failed) {
            throw cannotWrite(name);
        }
        if (writer instanceof PrintWriter printer && printer.checkError()) {
            throw cannotWrite(name);
        }
        return this;
    }

    public void commit() {
        if (draft != null && target != null) {
            try {
                writer.close();
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException failed) {
                throw cannotWrite(name);
            }
        }
    }

    @Override
    public void close() {
        try {
            if (target != null) {
                writer.close();
            }
            if (draft != null) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException failed) {
            throw cannotWrite(name);
        }
    }

    private static InvalidInputException cannotWrite(String name) {
        return new InvalidInputException(
                "unwritable_file",
                name + " cannot be written. Check that its folder exists and has room, that"
                        + " you may write there, and that no other program holds it open.");
    }
}
