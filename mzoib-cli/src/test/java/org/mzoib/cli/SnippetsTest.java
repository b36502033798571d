package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles the Java in the README and the docs. A page's statements form one method, so they share variables. */
class SnippetsTest {
    private static final Pattern BLOCK = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);
    private static final Pattern IMPORT = Pattern.compile("^import .*;\n", Pattern.MULTILINE);

    /** A whole source file, with the imports that the page shows and no others. */
    private static String source(String code, UnaryOperator<String> wrap) {
        return IMPORT.matcher(code).results().map(MatchResult::group).collect(Collectors.joining())
                + wrap.apply(IMPORT.matcher(code).replaceAll(""));
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            List<Path> pages = new ArrayList<>();
            for (Path page : Stream.concat(docs, Stream.of(Path.of("../README.md")))
                    .filter(path -> path.toString().endsWith(".md"))
                    .toList()) {
                if (BLOCK.matcher(Files.readString(page)).find()) {
                    pages.add(page);
                }
            }
            return pages;
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void compiles(Path page, @TempDir Path folder) throws IOException {
        Map<Boolean, String> code = BLOCK.matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.partitioningBy(
                        block -> IMPORT.matcher(block).replaceAll("").strip().startsWith("public "),
                        Collectors.joining()));
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                source(
                        code.get(true)
                                + "void run(double[] shares, double[] dose, java.util.concurrent.Executor executor) throws Exception {\n"
                                + code.get(false) + "}",
                        members -> "class Page {" + members + "}"));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    }

    @Test
    void theReadmesProgramRunsWithoutTheCommandLine(@TempDir Path folder) throws Exception {
        String statements = BLOCK.matcher(Files.readString(Path.of("../README.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        Files.writeString(
                folder.resolve("Program.java"),
                source(
                        statements,
                        body -> "class Program { public static void main(String[] args) throws Exception {" + body
                                + "}}"));
        String workbook = "examples/data/meningococcal_germany_by_age.xlsx";
        Files.createDirectories(folder.resolve(workbook).getParent());
        Files.copy(Path.of("..", workbook), folder.resolve(workbook));
        String libraries = Splitter.on(File.pathSeparator)
                .splitToStream(System.getProperty("java.class.path"))
                .filter(entry -> !entry.contains("mzoib-cli") && !entry.contains("picocli"))
                .collect(Collectors.joining(File.pathSeparator));
        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        libraries,
                        "Program.java")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(program.waitFor()).as(printed).isZero();
        assertThat(Files.readString(folder.resolve("ages.html")))
                .contains("any of the 3 units", "July 2006")
                .doesNotContain(" --");
        assertThat(Run.parse(Files.readString(folder.resolve("ages.json")))
                        .get("units")
                        .findValuesAsText("unit"))
                .containsExactly("0-2", "19+", "3-18");
    }
}
