package org.mzoib.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mzoib.api.InvalidInputException;
import org.mzoib.its.Cadence;

/**
 * Small files with damaged bytes and cells give data or a clear error, in this module's heap of 256 MB. With
 * {@code -Ddamaged=N} it tries that many of each, and also holds each to a second.
 */
class DamagedFilesTest {
    private static final Integer ASKED = Integer.getInteger("damaged");
    private static final List<String> CELLS = List.of(
            "",
            "0",
            "-1",
            "1e999",
            "1e-999999999",
            "2147483647",
            "99999999999999999999",
            "NaN",
            "\"",
            "=A1",
            "Total",
            "9999-12-31",
            "0001-01",
            "2020-W53",
            "1,2",
            "%",
            "#",
            "XFD1048576",
            "A1:XFD1048576",
            "\u0000",
            "<",
            "1999999999");
    private static final Pattern TOKEN = Pattern.compile("(?<=[\"'>,\\n])[^\"'<>,\\n=]+(?=[\"'<,\\n\\r])");

    static Stream<Arguments> files() {
        Reading shares = Reading.shares("y").time("month");
        return Stream.of(
                arguments("hier.csv", Sample.COUNTS.sum()),
                arguments("twin.csv.gz", Sample.COUNTS),
                arguments("ytd.csv", Reading.counts("#2", "#3").time("month").cumulative()),
                arguments(
                        "long_measures.csv",
                        Reading.counts("numerator", "denominator")
                                .time("month")
                                .measure("measure")
                                .value("value")),
                arguments("wide.csv", Reading.shares("value").wide().by("#1")),
                arguments(
                        "yes_blank.csv",
                        Reading.shares("screened")
                                .time("date")
                                .sum()
                                .cadence(Cadence.MONTH)
                                .emptyIsZero()),
                arguments("merged_denominator.xlsx", Sample.COUNTS.sum()),
                arguments("section_percent.xlsx", shares),
                arguments("audit.ods", Sample.COUNTS.pool("ward").exclude("2020-03")),
                arguments("logs_to_stdout.xls", shares));
    }

    private static byte[] bytes(byte[] content, RandomGenerator random) {
        byte[] damaged =
                Arrays.copyOf(content, random.nextInt(8) == 0 ? 1 + random.nextInt(content.length) : content.length);
        IntStream.range(0, 1 + random.nextInt(4))
                .forEach(i -> damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(256));
        return damaged;
    }

    private static byte[] cells(byte[] content, RandomGenerator random) {
        String text = new String(content, StandardCharsets.ISO_8859_1);
        long count = Math.max(1, TOKEN.matcher(text).results().count());
        return TOKEN.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        random.nextLong(count) < 2 ? CELLS.get(random.nextInt(CELLS.size())) : found.group()))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    /** An archive is mostly damaged inside, where its checksums do not show it. */
    private static byte[] damage(byte[] content, RandomGenerator random) throws IOException {
        if (content[0] != 'P' || random.nextInt(5) == 0) {
            return content[0] != 'P' && random.nextBoolean() ? cells(content, random) : bytes(content, random);
        }
        Map<String, byte[]> parts = new LinkedHashMap<>();
        try (ZipFile zip = ZipFile.builder().setByteArray(content).get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                byte[] part = zip.getInputStream(entry).readAllBytes();
                boolean hit = part.length > 0
                        && (entry.getName().matches(".*(sheet1|content).xml") || random.nextInt(6) == 0);
                parts.put(
                        entry.getName(),
                        !hit ? part : random.nextInt(5) == 0 ? bytes(part, random) : cells(part, random));
            }
        }
        return Sheets.zipped(parts);
    }

    private static void assertDataOrError(Runnable use) {
        try {
            use.run();
        } catch (InvalidInputException refusal) {
            assertThat(refusal.getMessage()).endsWith(".").doesNotContain("Exception", "java.");
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void giveDataOrAClearError(String file, Reading reading) throws IOException {
        byte[] whole = Files.readAllBytes(Path.of("src/test/resources/faults", file));
        assertThat(reading.read(Source.of(file, whole))
                        .units()
                        .get(0)
                        .series()
                        .get()
                        .rows()
                        .orElseThrow()
                        .used())
                .isPositive();
        for (int seed = 0; seed < (ASKED == null ? 60 : ASKED); seed++) {
            byte[] content = damage(whole, new SplittableRandom(seed));
            for (Runnable use : List.<Runnable>of(
                    () -> reading.read(Source.of(file, content))
                            .units()
                            .forEach(unit -> assertDataOrError(() -> assertThat(unit.series()
                                            .get()
                                            .rows()
                                            .orElseThrow()
                                            .read())
                                    .isPositive())),
                    () -> Source.of(file, content)
                            .inspect()
                            .readings()
                            .forEach(read -> assertThat(read.highest()).isBetween(read.lowest(), 1.0)))) {
                long start = System.nanoTime();
                assertThatCode(() -> assertDataOrError(use)).as("seed %d", seed).doesNotThrowAnyException();
                if (ASKED != null) {
                    assertThat(Duration.ofNanos(System.nanoTime() - start))
                            .as("seed %d", seed)
                            .isLessThan(Duration.ofSeconds(1));
                }
            }
        }
    }
}
