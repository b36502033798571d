package org.mzoib.its.seam;

import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.mzoib.api.DesignFeature;
import org.mzoib.api.Question;
import org.mzoib.its.design.Settings;

/** An analysis' settings, as a method sees them. */
final class AskedQuestion implements Question {
    final Settings settings;
    private final Supplier<Layout> layout;

    AskedQuestion(Settings settings) {
        this.settings = settings;
        layout = Suppliers.memoize(() -> new Layout(settings));
    }

    /** Making it refuses dates and series that no method could use. */
    Layout layout() {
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
        return settings.phaseIn;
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
        return settings.harmonics;
    }

    @Override
    public List<String> covariates() {
        return List.copyOf(layout().units.get(0).columns().keySet());
    }
}
