package org.mzoib.cli.commands;

import java.io.IOException;
import java.util.List;
import org.mzoib.cli.options.PluginOptions;
import org.mzoib.cli.page.Server;
import org.mzoib.cli.terminal.Terminal;
import org.mzoib.inference.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Open a page in the browser for analyses without commands. The data stay on this computer.")
public final class ServeCommand extends Job {
    /** About as many as fit in the time that a browser takes to open. */
    private static final int REHEARSALS = 10;

    @Option(names = "--port", paramLabel = "N", description = "Default: 0, which picks a free one.")
    int port;

    @Option(names = "--no-browser", description = "Only print the address.")
    boolean noBrowser;

    @Mixin
    PluginOptions plugins = new PluginOptions();

    @Override
    public int run(Terminal terminal) {
        // Otherwise each reply's body waits some 40 ms for the browser to acknowledge its headers.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try (Plugins installed = plugins.load(terminal);
                Server server = new Server(port, installed, plugins.arguments().toList())) {
            terminal.out().print(server.address() + "\n");
            terminal.out().flush();
            terminal.say((!noBrowser && browse(server.address()) ? "If no page opens, copy" : "Copy")
                    + " this address into a browser. Keep this window open while you work; Ctrl+C stops mzoib.");
            for (int round = 0; round < REHEARSALS; round++) {
                Server.rehearse();
            }
            server.awaitQuit();
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
        return 0;
    }

    private static boolean browse(String address) {
        String system = System.getProperty("os.name", "");
        List<String> command = system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
                : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
        try {
            new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return true;
        } catch (IOException noOpener) {
            return false;
        }
    }
}
