package org.mzoib.inference;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.CopulaFamily;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.MarginCheck;
import org.mzoib.api.MarginFamily;
import org.mzoib.api.Notice;
import org.mzoib.api.VarianceEstimator;
import org.mzoib.core.Margin;
import org.mzoib.inference.plugins.PluginJar;

/**
 * The methods, margins, copula families and variance estimators that can be chosen by name. It is immutable. One that
 * has loaded a folder holds its jars open until it is closed.
 */
public final class Plugins implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]*");

    /** The rows of a comparison that are no method's name. */
    private static final Set<String> COMPARED = Set.of("drifting", "steady", "paper");

    private final Map<String, Entry<AnalysisMethod>> methods = new LinkedHashMap<>();
    private final Map<String, Entry<MarginFamily>> margins = new LinkedHashMap<>();
    private final Map<String, Entry<CopulaFamily>> families = new LinkedHashMap<>();
    private final Map<String, Entry<VarianceEstimator>> estimators = new LinkedHashMap<>();
    private final List<Notice> warnings = new ArrayList<>();
    private final List<URLClassLoader> loaders = new ArrayList<>();

    private record Entry<T>(T plugin, String origin) {}

    private Plugins() {}

    private Plugins copy() {
        Plugins copy = new Plugins();
        copy.methods.putAll(methods);
        copy.margins.putAll(margins);
        copy.families.putAll(families);
        copy.estimators.putAll(estimators);
        copy.warnings.addAll(warnings);
        copy.loaders.addAll(loaders);
        return copy;
    }

    /**
     * What {@link ServiceLoader} finds on the class path or the module path, the bundled plugins among it.
     *
     * @throws InvalidInputException if two share a name
     */
    public static Plugins installed() {
        Plugins plugins = new Plugins();
        ClassLoader loader = Plugins.class.getClassLoader();
        ServiceLoader.load(AnalysisMethod.class, loader).forEach(method -> plugins.addMethod(method, origin(method)));
        ServiceLoader.load(MarginFamily.class, loader).forEach(margin -> plugins.addMargin(margin, origin(margin)));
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
        Plugins more = copy();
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

    /**
     * Adds a method of one's own, so that a request can name it and comparisons include it.
     *
     * @throws InvalidInputException if its name is taken
     * @since 0.3
     */
    public Plugins with(AnalysisMethod method) {
        Plugins more = copy();
        more.addMethod(method, method.getClass().getName());
        return more;
    }

    private void addMargin(MarginFamily margin, String origin) {
        if (Arrays.stream(Margin.values()).anyMatch(builtIn -> builtIn.label().equals(margin.name()))) {
            throw new InvalidInputException(
                    "duplicate_plugin",
                    origin + " offers the name '" + margin.name() + "', which a built-in margin has. Rename it.");
        }
        requireNonNull(margin.support(), "support() returned null");
        MarginCheck.faultInParameters(margin).ifPresent(fault -> {
            throw new InvalidInputException(
                    "broken_plugin", origin + " declares the " + margin.name() + " margin wrongly: " + fault + ".");
        });
        add(margins, margin.name(), margin, origin);
    }

    private void addMethod(AnalysisMethod method, String origin) {
        if (COMPARED.contains(method.name())) {
            throw new InvalidInputException(
                    "duplicate_plugin",
                    origin + " offers the name '" + method.name() + "', which comparisons use. Rename it.");
        }
        requireNonNull(method.serves(), "serves() returned null");
        add(methods, method.name(), method, origin);
    }

    private void load(PluginJar jar) {
        int offered = jar.load(AnalysisMethod.class, method -> addMethod(method, jar.toString()))
                + jar.load(MarginFamily.class, margin -> addMargin(margin, jar.toString()))
                + jar.load(CopulaFamily.class, family -> add(families, family.name(), checked(family), jar.toString()))
                + jar.load(
                        VarianceEstimator.class,
                        estimator -> add(estimators, estimator.name(), estimator, jar.toString()));
        if (offered == 0) {
            warnings.add(Notice.of(
                    "empty_plugin",
                    jar + " offers no copula family, variance estimator, margin or method."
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

    /**
     * Every method, in the order of their names.
     *
     * @since 0.3
     */
    public List<AnalysisMethod> methods() {
        return sorted(methods);
    }

    /**
     * Every margin but the built-in {@link Margin} constants, in the order of their names.
     *
     * @since 0.4
     */
    public List<MarginFamily> margins() {
        return sorted(margins);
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

    /**
     * The method with this name.
     *
     * @since 0.3
     */
    public AnalysisMethod method(String name) {
        return find(methods, name, "method").plugin;
    }

    /**
     * The one among {@link #margins()} with this name.
     *
     * @since 0.4
     */
    public MarginFamily margin(String name) {
        return find(margins, name, "margin").plugin;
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

    /**
     * Where a method came from.
     *
     * @since 0.3
     */
    public String originOfMethod(AnalysisMethod method) {
        return find(methods, method.name(), "method").origin;
    }

    /**
     * Where a margin came from.
     *
     * @since 0.4
     */
    public String originOfMargin(MarginFamily margin) {
        return find(margins, margin.name(), "margin").origin;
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
