package org.mzoib.cli.grid;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mzoib.api.InvalidInputException;
import org.mzoib.cli.terminal.Destination;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.report.listing.StudyLines;

/**
 * Where a study's cells go as they end. A file is replaced whole each time, and the whole cells that it holds are not
 * run again.
 */
public final class StudyFile implements AutoCloseable {
    private static final Pattern ID = Pattern.compile("(?:\\{\"cell\":\")?(c[0-9a-f]{12})\\b");

    private final Terminal terminal;
    private final StudyLines lines;
    private final List<String> ids;
    private final Map<String, String> done = new HashMap<>();
    /** Null if the cells go to a stream. */
    private final @Nullable Path file;

    private final @Nullable Destination stream;
    private final @Nullable FileChannel lock;

    /**
     * Opens the file, if there is one.
     *
     * @param ids the cells to run
     * @param superseded the same cells as earlier releases ran them, under their own defaults; their lines are kept,
     *     and stand for no other
     */
    public StudyFile(
            @Nullable Path output, Terminal terminal, StudyLines lines, List<String> ids, List<String> superseded) {
        this.terminal = terminal;
        this.lines = lines;
        this.ids = Stream.concat(superseded.stream(), ids.stream()).distinct().toList();
        if (output == null || Destination.isStream(output)) {
            file = null;
            lock = null;
            stream = Destination.of(output, terminal.out()).write(lines.header());
            return;
        }
        file = output;
        stream = null;
        Destination.of(output, terminal.out()).close();
        lock = lock(output);
        try {
            if (Files.isRegularFile(output)) {
                resume(output);
            }
        } catch (InvalidInputException foreign) {
            close();
            throw foreign;
        }
    }

    /**
     * The file itself keeps being replaced, so the lock is on one beside it. The system releases it if the run is
     * killed.
     */
    private static FileChannel lock(Path output) {
        try {
            FileChannel channel =
                    FileChannel.open(lockFile(output), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!acquired(channel)) {
                channel.close();
                throw new InvalidInputException(
                        "file_in_use",
                        "Another study is writing " + output + ". Wait for it to end, or choose another --output.");
            }
            return channel;
        } catch (IOException failed) {
            throw Destination.cannotWrite(output.toString());
        }
    }

    private static Path lockFile(Path output) throws IOException {
        Path target = Destination.followed(output);
        return target.resolveSibling("." + target.getFileName() + ".lock");
    }

    private static boolean acquired(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            return false;
        }
    }

    private void resume(Path saved) {
        InvalidInputException foreign = new InvalidInputException(
                "foreign_file",
                saved + " exists and is not an earlier run of this study with"
                        + " these settings. Choose another --output, or delete it.");
        String text;
        try {
            text = Files.readString(saved).replace("\r\n", "\n");
        } catch (IOException unreadable) {
            throw foreign;
        }
        String header = lines.header();
        if (header.startsWith(text)) {
            return;
        }
        int end = text.lastIndexOf('\n') + 1;
        if (!text.startsWith(header) || !(text.length() == end || text.startsWith(header.isEmpty() ? "{" : "c", end))) {
            throw foreign;
        }
        Set<String> expected = Set.copyOf(ids);
        text.substring(header.length(), end).lines().forEach(line -> {
            Matcher id = ID.matcher(line);
            if (!id.lookingAt() || !expected.contains(id.group(1))) {
                throw foreign;
            }
            done.merge(id.group(1), line + "\n", String::concat);
        });
        done.values().removeIf(cell -> !lines.isWhole(cell));
    }

    public boolean has(String id) {
        return done.containsKey(id);
    }

    public void add(String id, String cell) {
        done.put(id, cell);
        if (stream != null) {
            stream.write(cell);
            return;
        }
        try (Destination out = Destination.of(file, terminal.out())) {
            out.write(ids.stream()
                            .map(each -> done.getOrDefault(each, ""))
                            .collect(Collectors.joining("", lines.header(), "")))
                    .commit();
        }
    }

    @Override
    public void close() {
        if (stream != null) {
            stream.close();
        }
        if (lock != null && file != null) {
            try (lock) {
                Files.deleteIfExists(lockFile(file));
            } catch (IOException failed) {
                throw Destination.cannotWrite(file.toString());
            }
        }
    }
}
