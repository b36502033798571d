package org.mzoib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mzoib.inference.Plugins;

/** Builds the example plugin into jars of several kinds. */
class PluginsTest {
    @TempDir
    Path folder;

    private void jar(String name, boolean modular, boolean services, UnaryOperator<String> edit) throws Exception {
        ExampleJar.build("plackett-plugin", folder.resolve(name), modular, services, edit);
    }

    private Run run(String command) {
        return Run.of(command, "--plugins", folder);
    }

    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true"})
    void plainAndModularJarsLoad(boolean modular, boolean services) throws Exception {
        jar("mine.jar", modular, services, source -> source);
        assertThat(run("plugins").ok())
                .containsPattern("plackett .*mine.jar")
                .containsPattern("block-sandwich .*mine.jar");
    }

    @Test
    void aPluginTakesPartLikeAnyOther() throws Exception {
        jar("mine.jar", false, true, source -> source);
        assertThat(run("plugins --check plackett").ok()).contains("passed");
        assertThat(run(Run.AIDS + " --intervention 1987-07 --copula auto --variance block-sandwich")
                        .ok())
                .contains("plackett");
        assertThat(run("simulate --copula plackett --parameter 5").ok()).hasLineCount(61);
        assertThat(run("study --true-copula plackett --tau 0.3 --copula plackett --series 2 --replicates 39")
                        .ok())
                .contains("0 failed");
        assertThat(run("power --baseline 0.5 --effect 0.4 --sd 0.02 --rho 0.3"
                                + " --copula plackett --length 24 --series 2 --replicates 39")
                        .ok())
                .contains("100.0%");
    }

    @Test
    void theCheckRejectsAWrongDensity() throws Exception {
        jar("wrong.jar", false, true, source -> source.replace("root * root * root", "root * root"));
        Run run = run("plugins --check plackett");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("density: with parameters [0.005], at u = ");
    }

    @Test
    void aDuplicateNamesItsJar() throws Exception {
        jar("copy.jar", false, true, source -> source.replace("\"plackett\"", "\"frank\""));
        run("plugins").refused(2, "copy.jar", "duplicate", "'frank'");
    }

    @Test
    void aJarThatOffersNothingGetsAWarning() throws Exception {
        jar("silent.jar", false, false, source -> source);
        run("plugins").refused(0, "silent.jar offers no copula family");
    }

    @Test
    void aBrokenJarIsNamed() throws IOException {
        Files.writeString(folder.resolve("broken.jar"), "not a jar");
        Run run = run("plugins");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("broken.jar is broken").hasLineCount(1);
    }

    @Test
    void closingReleasesTheJars() throws Exception {
        jar("mine.jar", false, true, source -> source);
        ClassLoader loader;
        String resource = "com/example/plackett/Plackett.class";
        try (Plugins plugins = Plugins.installed().withFolder(folder)) {
            loader = plugins.copula("plackett").getClass().getClassLoader();
            assertThat(loader.getResource(resource)).isNotNull();
        }
        assertThat(loader.getResource(resource)).isNull();
    }
}
