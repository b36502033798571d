package org.mzoib.calibration;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.mzoib.inference.background.NoiseKind;
import org.mzoib.its.structural.Calibration;

/** A part of the default method, and the change of calibration that switches it off. */
record Removal(String what, UnaryOperator<Calibration> change) {
    static final Removal NOTHING = new Removal("Nothing", calibration -> calibration);

    /** Takes NAME=VALUE;NAME=VALUE, with spaces between the numbers of a list. */
    static Removal of(String what, String values) {
        return new Removal(
                what,
                calibration -> with(
                        calibration, Splitter.on(';').withKeyValueSeparator('=').split(values)));
    }

    /** An entry of one of the prior's tables loses its weight. */
    static Removal ofEntry(String what, String table, int entry) {
        return new Removal(what, calibration -> {
            Calibration changed = calibration;
            for (NoiseKind noise : NoiseKind.values()) {
                List<Object> weights = new ArrayList<>((List<?>) calibration.value(noise.weightsName(table)));
                weights.set(entry, 0.0);
                changed = changed.with(noise.weightsName(table), weights);
            }
            return changed;
        });
    }

    /** A calibration with some values replaced, each read as the type that it had. */
    static Calibration with(Calibration calibration, Map<String, String> replacements) {
        Calibration changed = calibration;
        for (Map.Entry<String, String> each : replacements.entrySet()) {
            Object standard = calibration.value(each.getKey());
            Object value;
            if (standard instanceof List<?>) {
                value = Splitter.on(' ')
                        .splitToStream(each.getValue())
                        .map(Double::valueOf)
                        .toList();
            } else if (standard instanceof Integer) {
                value = Integer.valueOf(each.getValue());
            } else {
                value = Double.valueOf(each.getValue());
            }
            changed = changed.with(each.getKey(), value);
        }
        return changed;
    }
}
