package org.mzoib.its.method;

import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.InvalidInputException;
import org.mzoib.api.OutcomeScale;
import org.mzoib.api.Question;
import org.mzoib.its.design.Settings;

/** An analysis' settings, as a plugin's method sees them. */
final class PluginQuestion implements Question {
    private final Settings settings;
    private final Supplier<UnitLayout> layout;

    PluginQuestion(Settings settings) {
        this.settings = settings;
        layout = Suppliers.memoize(() -> new UnitLayout(settings));
    }

    /**
     * The settings behind a question that a plugin hands on to a bundled method. The question alone lacks the calendar.
     */
    static Settings handedOn(Question question, String method) {
        if (question instanceof PluginQuestion own) {
            return own.settings;
        }
        throw new InvalidInputException(
                "broken_plugin", "The " + method + " method takes only a question that mzoib has made.");
    }

    /** Making it refuses dates and series that no method could use. */
    UnitLayout layout() {
        return layout.get();
    }

    @Override
    public List<Unit> units() {
        return Collections.unmodifiableList(layout().units);
    }

    @Override
    public List<Unit> controls() {
        return Collections.unmodifiableList(layout().controls);
    }

    @Override
    public OutcomeScale scale() {
        return settings.family().scale();
    }

    @Override
    public int periods() {
        return settings.series.get(0).length();
    }

    @Override
    public String label(int period) {
        return settings.timeline().label(period);
    }

    @Override
    public Set<DesignFeature> features() {
        return settings.features();
    }

    @Override
    public List<Integer> candidates() {
        return layout().plan.candidates();
    }

    @Override
    public int phaseIn() {
        return settings.phaseIn();
    }

    @Override
    public OptionalInt plateau() {
        return settings.plateau > 0 ? OptionalInt.of(settings.plateau) : OptionalInt.empty();
    }

    @Override
    public double seasonLength() {
        return settings.seasonLength;
    }

    @Override
    public int harmonics() {
        return settings.harmonics();
    }

    @Override
    public List<String> covariates() {
        return List.copyOf(layout().units.get(0).columns().keySet());
    }
}
