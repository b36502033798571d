package org.mzoib.calibration;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mzoib.inference.background.NoiseKind;
import org.mzoib.its.structural.Calibration;
import org.mzoib.its.structural.shapes.VerdictScale;

/** The manual's tables of constants. Their values come from a calibration, and their reasons from its comments. */
final class Constants {
    private static final List<String> SOURCES = List.of(
            "mzoib-inference/src/main/java/org/mzoib/inference/background/BackgroundCalibration.java",
            "mzoib-its/src/main/java/org/mzoib/its/structural/Calibration.java");

    private static final List<String> PAGES = List.of("docs/method.md", "docs/controls-and-pools.md");

    /** A comment, and then the declaration of a number with its group and its name. */
    private static final Pattern DECLARATION =
            Pattern.compile("/\\*\\*((?:[^*]|\\*(?!/))*+)\\*/[^;{/]*?tuned\\(\\s*\"(\\w+)\\.(\\w+)\"");

    private final Path root;
    private final Calibration calibration;

    Constants(Path root, Calibration calibration) {
        this.root = root;
        this.calibration = calibration;
    }

    /** Each page as it should be. */
    Map<Path, String> pages() throws IOException {
        Map<String, Table> tables = bySection();
        tables.put("weights", weights());
        tables.put("verdict", verdict());
        Map<Path, String> pages = new LinkedHashMap<>();
        for (String name : PAGES) {
            String page = Files.readString(root.resolve(name));
            for (Map.Entry<String, Table> table : tables.entrySet()) {
                if (Table.hasPlace(page, table.getKey())) {
                    page = table.getValue().placedIn(page, table.getKey());
                }
            }
            pages.put(root.resolve(name), page);
        }
        return pages;
    }

    void publish() throws IOException {
        for (Map.Entry<Path, String> page : pages().entrySet()) {
            Files.writeString(page.getKey(), page.getValue());
        }
    }

    private Map<String, Table> bySection() throws IOException {
        Map<String, Table> tables = new LinkedHashMap<>();
        for (String source : SOURCES) {
            Matcher found = DECLARATION.matcher(Files.readString(root.resolve(source)));
            while (found.find()) {
                tables.computeIfAbsent(
                                "constants-" + found.group(2),
                                none -> new Table(
                                        List.of("Constant", "Value", "Meaning and reason"), new ArrayList<>()))
                        .rows()
                        .add(List.of(
                                "`" + found.group(3) + "`",
                                String.join(", ", numbers(found.group(2) + "." + found.group(3))),
                                CharMatcher.anyOf(" \n*").trimAndCollapseFrom(found.group(1), ' ')));
            }
        }
        return tables;
    }

    private Table weights() {
        List<List<String>> rows = new ArrayList<>();
        addWeights(
                rows,
                "structures",
                i -> "ρ = " + numbers("prior.persistences").get(i) + ", a = "
                        + numbers("prior.shockVariances").get(i));
        addWeights(
                rows,
                "varianceRatios",
                i -> "r = " + numbers("prior.varianceRatios").get(i));
        addWeights(
                rows, "seasonSizes", i -> "c = " + numbers("prior.seasonSizes").get(i));
        addWeights(
                rows,
                "trendVariances",
                i -> "q = " + numbers("prior.trendVariances").get(i));
        return new Table(List.of("Entry", "Small counts", "Binomial", "Overdispersed", "Pools"), rows);
    }

    private void addWeights(List<List<String>> rows, String table, IntFunction<String> entry) {
        List<List<String>> byKind = Stream.of(NoiseKind.values())
                .map(kind -> numbers(kind.weightsName(table)))
                .toList();
        IntStream.range(0, byKind.get(0).size())
                .forEach(i -> rows.add(
                        Stream.concat(Stream.of(entry.apply(i)), byKind.stream().map(weights -> weights.get(i)))
                                .toList()));
    }

    private Table verdict() {
        return new Table(
                Stream.concat(
                                Stream.of("Background"),
                                VerdictScale.RATES.stream().map(rate -> "p = " + rate))
                        .toList(),
                List.of(
                        knots("Drifting", VerdictScale.DRIFTING),
                        knots("Drifting, in a pool", VerdictScale.POOLED),
                        knots("Steady, from simulated series", VerdictScale.STEADY)));
    }

    private List<String> knots(String title, VerdictScale scale) {
        return Stream.concat(Stream.of(title), numbers(scale.key()).stream()).toList();
    }

    private List<String> numbers(String name) {
        Object value = calibration.value(name);
        List<?> all = value instanceof List<?> list ? list : List.of(value);
        return all.stream()
                .map(number -> new BigDecimal(number.toString())
                        .stripTrailingZeros()
                        .toPlainString()
                        .replace('-', '−'))
                .toList();
    }
}
