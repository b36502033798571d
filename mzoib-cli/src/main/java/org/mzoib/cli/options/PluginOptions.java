package org.mzoib.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import picocli.CommandLine.Option;

/** Where outside plugins are. */
public final class PluginOptions {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description =
                    "A folder of jars with more methods, margins, copula families or variance estimators. Repeatable.")
    List<Path> folders = new ArrayList<>();

    /** The arguments that load the same folders again. */
    public Stream<String> arguments() {
        return folders.stream().flatMap(folder -> Stream.of("--plugins", folder.toString()));
    }

    /** The bundled ones, those in the installation's plugins folder, and those in the folders given. */
    public Plugins load(Terminal terminal) {
        Stream<Path> installed = Stream.ofNullable(System.getProperty("mzoib.home"))
                .map(home -> Path.of(home, "plugins"))
                .filter(Files::isDirectory);
        Plugins plugins = Plugins.installed();
        List<Path> loaded = new ArrayList<>();
        for (Path folder : Stream.concat(installed, folders.stream()).toList()) {
            if (loaded.stream().noneMatch(other -> OutputOptions.isSameFile(folder, other))) {
                plugins = plugins.withFolder(folder);
                loaded.add(folder);
            }
        }
        terminal.warn(plugins.notices());
        return plugins;
    }
}
