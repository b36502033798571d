package org.mzoib.cli.terminal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;

/**
 * Where a result goes. A file appears whole or not at all: closing without {@link #commit} leaves any earlier one as it
 * was. Standard output, devices and pipes are written through.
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

    /** Fails at once if the file cannot be written, before any long work. No file means standard output. */
    public static Destination of(@Nullable Path file, Writer standardOutput) {
        if (file == null || isStandardOutput(file)) {
            return new Destination(standardOutput, "standard output", null, null);
        }
        try {
            if (Files.isDirectory(file)) {
                throw new InvalidInputException(
                        "unwritable_file", file + " is a folder. Give the name of a file to write.");
            }
            if (isStream(file)) {
                return new Destination(
                        writer(Files.newOutputStream(file, StandardOpenOption.WRITE, StandardOpenOption.APPEND)),
                        file.toString(),
                        null,
                        file);
            }
            Path target = followed(file);
            Optional<Set<PosixFilePermission>> permissions = permissions(target);
            if (Files.exists(target)
                    && (!Files.isWritable(target)
                            || permissions
                                    .filter(granted -> !PosixFilePermissions.toString(granted)
                                            .contains("w"))
                                    .isPresent())) {
                throw new InvalidInputException(
                        "unwritable_file", file + " is read-only. Choose another name, or make it writable.");
            }
            Path draft = Files.createFile(target.resolveSibling(".mzoib-" + UUID.randomUUID() + ".part"));
            draft.toFile().deleteOnExit();
            Writer writer = writer(Files.newOutputStream(draft));
            if (permissions.isPresent()) {
                Files.setPosixFilePermissions(draft, permissions.get());
            }
            return new Destination(writer, file.toString(), draft, target);
        } catch (IOException unwritable) {
            throw cannotWrite(file.toString());
        }
    }

    public static boolean isStandardOutput(Path file) {
        return Set.of("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1").contains(file.toString());
    }

    /** Whether it is no file that could be replaced. A descriptor's name is none, even where it leads to one. */
    public static boolean isStream(Path file) {
        return isStandardOutput(file)
                || file.toString().matches("/dev/(stderr|fd/\\d+)|/proc/\\w+/fd/\\d+")
                || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
    }

    /** Where links lead, even if nothing is there yet. */
    public static Path followed(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int hops = 0; Files.isSymbolicLink(target); hops++) {
            if (hops > 40) {
                throw new IOException("The links form a loop.");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static Optional<Set<PosixFilePermission>> permissions(Path file) throws IOException {
        return Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null
                ? Optional.of(Files.getPosixFilePermissions(file))
                : Optional.empty();
    }

    private static Writer writer(OutputStream stream) {
        return new BufferedWriter(new OutputStreamWriter(new PipeAware(stream), StandardCharsets.UTF_8));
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
                if (isShared(draft, target)) {
                    try (OutputStream inPlace = Files.newOutputStream(target)) {
                        Files.copy(draft, inPlace);
                    }
                } else {
                    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                }
            } catch (IOException failed) {
                throw cannotWrite(name);
            }
        }
    }

    /** Whether replacing the file would cut it off from its other names, or change its owner or group. */
    private static boolean isShared(Path draft, Path target) throws IOException {
        if (!Files.exists(target)
                || !target.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return false;
        }
        String identity = "unix:nlink,uid,gid";
        return !Files.readAttributes(target, identity).equals(Files.readAttributes(draft, identity));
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

    public static InvalidInputException cannotWrite(String name) {
        return new InvalidInputException(
                "unwritable_file",
                name + " cannot be written. Check that its folder exists and has room, that"
                        + " you may write there, and that no other program holds it open.");
    }
}
