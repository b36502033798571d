package org.mzoib.cli.grid;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

/**
 * Where a study's cells go as they end. A file is replaced whole each time, and what it already holds is not run again.
 */
public final class StudyFile {
    private static final Pattern ID = Pattern.compile("(?:\\{\"cell\":\")?(c[0-9a-f]{12})\\b");

    private final @Nullable Path file;
    private final Terminal terminal;
    private final String header;
    private final List<String> ids;
    private final Map<String, String> done = new HashMap<>();

    /**
     * Opens the file, if there is one.
     *
     * @param ids the cells to run
     * @param superseded the same cells as release 0.1 ran them, when the chain was the default; their lines are kept,
     *     and stand for no other
     */
    public StudyFile(@Nullable Path file, Terminal terminal, String header, List<String> ids, List<String> superseded) {
        this.file = file == null || file.toString().equals("-") ? null : file;
        this.terminal = terminal;
        this.header = header;
        this.ids = Stream.concat(superseded.stream(), ids.stream()).distinct().toList();
        if (this.file == null) {
            Destination.of(null, terminal.out()).write(header);
            return;
        }
        Destination.file(this.file).close();
        if (Files.isRegularFile(this.file)) {
            resume(this.file);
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
        if (!text.isEmpty() && !(text.startsWith(header) && text.endsWith("\n"))) {
            throw foreign;
        }
        Set<String> expected = Set.copyOf(ids);
        text.substring(Math.min(header.length(), text.length())).lines().forEach(line -> {
            Matcher id = ID.matcher(line);
            if (!id.lookingAt() || !expected.contains(id.group(1))) {
                throw foreign;
            }
            done.merge(id.group(1), line + "\n", String::concat);
        });
    }

    public boolean has(String id) {
        return done.containsKey(id);
    }

    public void add(String id, String lines) {
        done.put(id, lines);
        try (Destination out = Destination.of(file, terminal.out())) {
            out.write(
                            file == null
                                    ? lines
                                    : ids.stream()
                                            .map(each -> done.getOrDefault(each, ""))
                                            .collect(Collectors.joining("", header, "")))
                    .commit();
        }
    }
}
