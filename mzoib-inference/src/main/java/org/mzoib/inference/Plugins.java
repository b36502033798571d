package org.mzoib.inference;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.Notice;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.inference.plugins.PluginJar;

/**
 * The copula families and variance estimators that can be chosen by name. It is immutable. One that has loaded a folder
 * holds its jars open until it is closed.
 */
public final class Plugins implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]*");

    private final Map<String, Entry<CopulaFamily>> families;
    private final Map<String, Entry<VarianceEstimator>> estimators;
    private final List<Notice> warnings;
    private final List<URLClassLoader> loaders;

    private record Entry<T>(T plugin, String origin) {}

    private Plugins(
            Map<String, Entry<CopulaFamily>> families,
            Map<String, Entry<VarianceEstimator>> estimators,
            List<Notice> warnings,
            List<URLClassLoader> loaders) {
        this.loaders = new ArrayList<>(loaders);
        this.families = new LinkedHashMap<>(families);
        this.estimators = new LinkedHashMap<>(estimators);
        this.warnings = new ArrayList<>(warnings);
    }

    /**
     * What {@link ServiceLoader} finds on the class path or the module path, the bundled plugins among it.
     *
     * @throws InvalidInputException if two share a name
     */
    public static Plugins installed() {
        Plugins plugins = new Plugins(Map.of(), Map.of(), List.of(), List.of());
        ClassLoader loader = Plugins.class.getClassLoader();
        ServiceLoader.load(CopulaFamily.class, loader)
                .forEach(family -> add(plugins.families, family.name(), family, origin(family)));
        ServiceLoader.load(VarianceEstimator.class, loader)
                .forEach(estimator -> add(plugins.estimators, estimator.name(), estimator, origin(estimator)));
        return plugins;
    }

    private static String origin(Object plugin) {
        return plugin.getClass().getName().startsWith("org.mzoib.")
                ? "bundled"
                : plugin.getClass().getName();
    }

    /**
     * Adds what the jars in a folder offer, whether they are plain or modular. Their code runs with this program's
     * rights.
     *
     * @throws InvalidInputException naming the jar, if one is broken or repeats a name
     */
    public Plugins withFolder(Path folder) {
        Plugins more = new Plugins(families, estimators, warnings, loaders);
        PluginJar.Folder opened = PluginJar.open(folder);
        more.loaders.add(opened.loader());
        try {
            opened.jars().forEach(more::load);
        } catch (InvalidInputException broken) {
            close(opened.loader());
            throw broken;
        }
        return more;
    }

    private void load(PluginJar jar) {
        int offered =
                jar.load(CopulaFamily.class, family -> add(families, family.name(), checked(family), jar.toString()))
                        + jar.load(
                                VarianceEstimator.class,
                                estimator -> add(estimators, estimator.name(), estimator, jar.toString()));
        if (offered == 0) {
            warnings.add(Notice.of(
                    "empty_plugin",
                    jar + " offers no copula family and no variance estimator."
                            + " Unless it is a library that a plugin needs, declare"
                            + " its classes in META-INF/services or with 'provides'."));
        }
    }

    /**
     * Releases the jars of every folder that this instance, or one that it was made from, has loaded. Their plugins,
     * and results made with them, must not be used afterwards.
     *
     * @since 0.2
     */
    @Override
    public void close() {
        loaders.forEach(Plugins::close);
    }

    private static void close(URLClassLoader loader) {
        try {
            loader.close();
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    /** Meets a missing class or an impossible range now, while the jar can still be named. */
    private static CopulaFamily checked(CopulaFamily family) {
        requireNonNull(family.at(family.parameters().stream()
                .mapToDouble(parameter -> parameter.valueAt(0.5))
                .toArray()));
        return family;
    }

    private static <T> void add(Map<String, Entry<T>> entries, String name, T plugin, String origin) {
        if (!NAME.matcher(name).matches() || name.equals("auto")) {
            throw new InvalidInputException(
                    "broken_plugin",
                    origin + " offers the name '" + name
                            + "'. A name has lower-case letters, digits and hyphens, and is not 'auto'.");
        }
        Entry<T> earlier = entries.putIfAbsent(name, new Entry<>(plugin, origin));
        if (earlier != null) {
            throw new InvalidInputException(
                    "duplicate_plugin",
                    origin + " offers a duplicate of the name '" + name + "' (" + earlier.origin
                            + "). Remove or rename one of them.");
        }
    }

    /** Every copula family, in the order of their names. */
    public List<CopulaFamily> copulas() {
        return sorted(families);
    }

    /** Every variance estimator, in the order of their names. */
    public List<VarianceEstimator> varianceEstimators() {
        return sorted(estimators);
    }

    private static <T> List<T> sorted(Map<String, Entry<T>> entries) {
        return new TreeMap<>(entries).values().stream().map(Entry::plugin).toList();
    }

    /** The family with this name. */
    public CopulaFamily copula(String name) {
        return find(families, name, "copula family").plugin;
    }

    /** The estimator with this name. */
    public VarianceEstimator varianceEstimator(String name) {
        return find(estimators, name, "variance estimator").plugin;
    }

    /** Where a family came from: "bundled", a jar, or a class on the caller's own path. */
    public String originOf(CopulaFamily family) {
        return find(families, family.name(), "copula family").origin;
    }

    /** Where an estimator came from. */
    public String originOf(VarianceEstimator estimator) {
        return find(estimators, estimator.name(), "variance estimator").origin;
    }

    /** The messages of {@link #notices()}. */
    public List<String> warnings() {
        return warnings.stream().map(Notice::message).toList();
    }

    /**
     * One notice for each jar that offered nothing.
     *
     * @since 0.2
     */
    public List<Notice> notices() {
        return List.copyOf(warnings);
    }

    private static <T> Entry<T> find(Map<String, Entry<T>> entries, String name, String kind) {
        Entry<T> entry = entries.get(name.toLowerCase(Locale.ROOT));
        if (entry == null) {
            throw new InvalidInputException(
                    "unknown_plugin",
                    "There is no " + kind + " named '" + name + "'. Installed: "
                            + (entries.isEmpty() ? "none" : String.join(", ", new TreeSet<>(entries.keySet()))) + ".");
        }
        return entry;
    }
}
