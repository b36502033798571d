package org.mzoib.cli.options;

import java.util.Optional;
import java.util.stream.Stream;
import org.mzoib.api.InvalidInputException;
import org.mzoib.io.Source;
import org.mzoib.its.Series;
import org.mzoib.its.Site;
import org.mzoib.its.analysis.Data;
import org.mzoib.its.analysis.UnitSeries;

/** How far some data go: the last period in which any series has a value. */
record Extent(UnitSeries unit, int period) {

    /** Empty if no unit can be read. */
    static Optional<Extent> of(Data data) {
        return data.units().stream()
                .flatMap(unit -> of(unit).stream())
                .reduce((one, other) -> other.goesBeyond(one.label()) ? other : one);
    }

    /** The same for a file that is read with some settings. */
    static Optional<Extent> of(Named settings, Source source) {
        try {
            return of(settings.into(new ItsOptions()).reading().read(source));
        } catch (InvalidInputException unreadable) {
            return Optional.empty();
        }
    }

    private static Optional<Extent> of(Data.Unit unit) {
        try {
            UnitSeries read = unit.series().get();
            return Optional.of(new Extent(
                    read,
                    Stream.concat(
                                    Stream.of(read.treated()),
                                    read.sites().stream().map(Site::series))
                            .mapToInt(Series::lastObserved)
                            .max()
                            .orElseThrow()));
        } catch (InvalidInputException leftToTheAnalysis) {
            return Optional.empty();
        }
    }

    String label() {
        return unit.treated().timeline().label(period);
    }

    /** A label from another kind of calendar tells nothing. */
    boolean goesBeyond(String label) {
        try {
            return period > unit.dates().last("to", label);
        } catch (InvalidInputException unlike) {
            return false;
        }
    }
}
