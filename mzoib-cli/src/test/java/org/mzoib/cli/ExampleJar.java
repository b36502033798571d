package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.mzoib.api.CopulaFamily;

/** Compiles one of the example plugins against the API and Commons Numbers alone, and packs it. */
final class ExampleJar {
    private ExampleJar() {}

    /** The edit is applied to each source file. */
    static void build(String example, Path jar, boolean modular, boolean services, UnaryOperator<String> edit)
            throws Exception {
        Path main = Path.of("../examples", example, "src/main");
        Path work = Files.createTempDirectory(jar.getParent(), "work");
        String classes = work.resolve("classes").toString();
        String api = location(CopulaFamily.class)
                + File.pathSeparator
                + location(Class.forName("org.apache.commons.numbers.gamma.Erfc"))
                + File.pathSeparator
                + location(Class.forName("org.apache.commons.numbers.fraction.Fraction"))
                + File.pathSeparator
                + location(Class.forName("org.apache.commons.numbers.core.Sum"));
        List<String> compile = new ArrayList<>(
                List.of("-proc:none", "-encoding", "UTF-8", modular ? "-p" : "-cp", api, "-d", classes));
        try (Stream<Path> files = Files.walk(main.resolve("java"))) {
            for (Path source : files.filter(Files::isRegularFile)
                    .filter(file -> modular || !file.endsWith("module-info.java"))
                    .toList()) {
                compile.add(Files.writeString(work.resolve(source.getFileName()), edit.apply(Files.readString(source)))
                        .toString());
            }
        }
        List<String> pack = new ArrayList<>(List.of("cf", jar.toString(), "-C", classes, "."));
        pack.addAll(services ? List.of("-C", main.resolve("resources").toString(), ".") : List.of());
        run("javac", compile);
        run("jar", pack);
    }

    private static Path location(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }

    private static void run(String tool, List<String> arguments) {
        assertThat(ToolProvider.findFirst(tool)
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)))
                .isZero();
    }
}
