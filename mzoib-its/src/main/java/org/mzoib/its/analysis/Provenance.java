package org.mzoib.its.analysis;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.mzoib.api.AnalysisMethod;
import org.mzoib.api.InferenceOptions;
import org.mzoib.its.method.MethodDispatcher;

/** What is needed to repeat a run: the input, the settings that bear on the result, and the version. */
public final class Provenance {
    private static final String VERSION = readVersion();

    private final String input;
    private final Supplier<String> sha256;
    private final Map<String, Optional<Object>> settings;
    private final Map<String, Object> given;
    private final Optional<String> calibration;

    private Provenance(
            String input,
            Supplier<String> sha256,
            Map<String, Optional<Object>> settings,
            Map<String, Object> given,
            Optional<String> calibration) {
        this.calibration = calibration;
        this.input = input;
        this.sha256 = sha256;
        this.settings = Collections.unmodifiableMap(settings);
        this.given = Collections.unmodifiableMap(given);
    }

    /** Starts with an input's name and the checksum of its bytes, which is computed only if it is asked for. */
    public static Provenance of(String input, Supplier<String> sha256) {
        return new Provenance(input, sha256, Map.of(), Map.of(), Optional.empty());
    }

    static Provenance inMemory() {
        return of("series in memory", () -> "");
    }

    /** Adds the settings of a further step: all of them, and those that were not left at their default. */
    public Provenance with(Map<String, Optional<Object>> settings, Map<String, Object> given) {
        Map<String, Optional<Object>> all = new LinkedHashMap<>(this.settings);
        all.putAll(settings);
        Map<String, Object> changed = new LinkedHashMap<>(this.given);
        changed.putAll(given);
        return new Provenance(input, sha256, all, changed, calibration);
    }

    Provenance by(AnalysisMethod method) {
        return new Provenance(input, sha256, settings, given, MethodDispatcher.calibration(method));
    }

    Provenance with(InferenceOptions options) {
        Map<String, Object> changed = new LinkedHashMap<>();
        InferenceOptions defaults = InferenceOptions.defaults();
        if (options.replicates() != defaults.replicates()) {
            changed.put("replicates", options.replicates());
        }
        options.fixedLag().ifPresent(lag -> changed.put("lag", lag));
        if (options.level() != defaults.level()) {
            changed.put("level", options.level());
        }
        if (options.seed() != defaults.seed()) {
            changed.put("seed", options.seed());
        }
        return with(settingsOf(options), changed);
    }

    /** The replicates, lag and level, under the names that {@link #settings()} gives them. */
    public static Map<String, Optional<Object>> settingsOf(InferenceOptions options) {
        Map<String, Optional<Object>> settings = new LinkedHashMap<>();
        settings.put("replicates", Optional.of(options.replicates()));
        settings.put(
                "lag", options.fixedLag().stream().<Object>mapToObj(lag -> lag).findFirst());
        settings.put("level", Optional.of(options.level()));
        return settings;
    }

    /** The version of mzoib that is running. */
    public static String version() {
        return VERSION;
    }

    /**
     * The version of the default method's tuned numbers; empty under a method that has none.
     *
     * @since 0.4
     */
    public Optional<String> calibration() {
        return calibration;
    }

    /** The input's name. */
    public String input() {
        return input;
    }

    /** The SHA-256 of the input's bytes; empty for series that came from no file. */
    public String sha256() {
        return sha256.get();
    }

    /** Every setting by name, defaults included. A value is text, a number or a list of those; empty if unset. */
    public Map<String, Optional<Object>> settings() {
        return settings;
    }

    /** The settings that must be given to repeat the run. */
    public Map<String, Object> given() {
        return given;
    }

    private static String readVersion() {
        try (InputStream stream = requireNonNull(Provenance.class.getResourceAsStream("version.txt"))) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    @Override
    public String toString() {
        return "mzoib " + VERSION + " on " + input + " with " + given;
    }
}
