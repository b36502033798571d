package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.CaseFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the settings files and the studies that release 0.3.0 wrote, which compatibility/record.py recorded. */
class SavedFilesTest {
    private static final Path RELEASE = Path.of("../compatibility/0.3.0");

    /** These options of {@code its} say where things go or how they run, and no file holds them. */
    private static final Set<String> NEVER_SAVED = Set.of(
            "format",
            "help",
            "output",
            "overview",
            "plot",
            "plugins",
            "report",
            "saveSettings",
            "settings",
            "threads",
            "version");

    @TempDir
    Path folder;

    private static Stream<JsonNode> entries(String name) throws IOException {
        return Files.readAllLines(RELEASE.resolve(name)).stream().map(Run::parse);
    }

    private static Stream<Arguments> saved(String kind) throws IOException {
        return entries("saved.jsonl")
                .filter(entry -> entry.has(kind))
                .map(entry -> Arguments.of(
                        RELEASE.resolve(entry.get("file").asText()),
                        entry.get("command").asText(),
                        entry.get(kind)));
    }

    static Stream<Arguments> settings() throws IOException {
        return saved("settings");
    }

    static Stream<Arguments> studies() throws IOException {
        return saved("cells");
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("settings")
    void settingsMeanTheOptionsThatTheyWereSavedFrom(Path file, String command, JsonNode understood) {
        Object[] words = CompatibilityTest.arguments(command + " --overview --format json", folder);
        // Release 0.3.0 did not record how far the data went beyond a cut, so a saved cut is questioned unless it is
        // given again.
        JsonNode opened = Run.of(
                        "its --overview --format json"
                                + (understood.has("to")
                                        ? " --to " + understood.get("to").asText()
                                        : "") + " --settings",
                        file,
                        words[1])
                .json();
        assertThat(opened).isEqualTo(Run.of("", words).json());
        assertThat(opened.get("settings").properties()).containsAll(understood.properties());
    }

    @Test
    void theFilesHoldEveryKeyThatTheReleaseCouldSave() throws IOException {
        Set<String> keys = new HashSet<>(NEVER_SAVED);
        for (Arguments each : settings().toList()) {
            Run.parse(Files.readString((Path) each.get()[0]))
                    .get("settings")
                    .fieldNames()
                    .forEachRemaining(keys::add);
        }
        List<String> options = entries("released.jsonl")
                .filter(entry -> entry.get("command").asText().equals("its --help"))
                .flatMap(entry -> entry.get("options").valueStream())
                .map(option -> CaseFormat.LOWER_HYPHEN.to(
                        CaseFormat.LOWER_CAMEL, option.asText().substring(2)))
                .toList();
        assertThat(keys).containsExactlyInAnyOrderElementsOf(options);
    }

    /** A later default runs its own cells, and names its release in them. The other methods' cells stay done. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("studies")
    void aStudyResumesWhole(Path file, String command, JsonNode cells) throws IOException {
        Path copy = Files.copy(file, folder.resolve(file.getFileName()));
        Run run = Run.of(command + " --output", copy);
        run.ok();
        assertThat(Files.readAllLines(copy)).containsSubsequence(Files.readAllLines(file));
        if (!file.getFileName().toString().startsWith("default")
                || Run.of("study --length 24 --series 2").ok().contains("as-of=0.3;")) {
            assertThat(run.err().lines()).hasSize(cells.asInt()).allMatch(line -> line.contains("already done"));
            assertThat(copy).hasSameBinaryContentAs(file);
        }
    }

    /** The grid gains a length, whose cells are written beside those that the release wrote. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("studies")
    void aStudyGrows(Path file, String command) throws IOException {
        Path copy = Files.copy(file, folder.resolve(file.getFileName()));
        Run.of(command + " --length 20 --output", copy).ok();
        List<String> stored = Files.readAllLines(file);
        assertThat(Files.readAllLines(copy)).containsSubsequence(stored).hasSizeGreaterThan(stored.size());
    }
}
