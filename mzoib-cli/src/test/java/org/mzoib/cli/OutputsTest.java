package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
    private static final String ITS = Run.AIDS + " --intervention 1987-07";
    private static final String STUDY = "study --series 5 --rho 0,0.3 --output";

    @TempDir
    Path folder;

    private Path existing(String permissions) throws IOException {
        Path file = Files.writeString(folder.resolve("result.json"), "old");
        return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkIsFollowedAndPermissionsAreKept() throws IOException {
        Path file = existing("rw-------");
        Path link = Files.createSymbolicLink(folder.resolve("link.json"), file.getFileName());
        Run.of(ITS, "--output", link).ok();
        assertThat(link).isSymbolicLink();
        assertThat(file).content().contains("averageEffect");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aReadOnlyFileIsLeftAlone() throws IOException {
        Path file = existing("r--r--r--");
        Run.of(ITS, "--output", file).refused(2, "result.json");
        assertThat(file).hasContent("old");
    }

    @Test
    void aDashIsStandardOutput() {
        assertThat(Run.of(ITS + " --output -").ok()).isEqualTo(Run.of(ITS).ok());
        assertThat(Run.of(ITS + " --plot - --output", folder.resolve("a.txt")).ok())
                .startsWith("<svg");
        assertThat(Run.of(STUDY + " - --format csv").ok()).startsWith("cell,");
    }

    @Test
    void aFilesEndingChoosesJsonForFailuresToo() {
        Path file = folder.resolve("a.json");
        Run run = Run.of(Run.AIDS + " --intervention 1887-07 --output", file);
        assertThat(Run.parse(run.out()).get("status").asText()).isEqualTo("invalid_input");
        assertThat(file).doesNotExist();
    }

    @Test
    void aCellThatWasCutShortIsRunAgain() throws IOException {
        Path file = folder.resolve("study.csv");
        Run.of(STUDY, file).ok();
        String whole = Files.readString(file);
        for (int end : new int[] {whole.length() - 3, whole.lastIndexOf('\n', whole.length() - 2) + 1}) {
            Files.writeString(file, whole.substring(0, end));
            Run.of(STUDY, file).ok();
            assertThat(file).hasContent(whole);
        }
    }

    @Test
    void aSecondWriterIsRefused() throws IOException {
        try (FileChannel first = FileChannel.open(
                        folder.resolve(".study.csv.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock lock = first.lock()) {
            Run.of(STUDY, folder.resolve("study.csv")).refused(2, "Another study");
            assertThat(lock.isValid()).isTrue();
        }
    }

    @Test
    void aHiddenFileAmongPluginsIsSkipped() throws IOException {
        Files.writeString(folder.resolve("._fgm.jar"), "not a jar");
        assertThat(Run.of("plugins --plugins", folder).ok()).contains("gaussian");
    }
}
