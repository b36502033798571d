package org.mzoib.cli.page;

import com.google.common.collect.Table;
import com.google.common.collect.Tables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mzoib.api.Notice;
import org.mzoib.its.internal.Names;

/** Many units' warnings, with each kind said once. */
final class UnitNotices {
    private static final int NAMED = 5;

    private UnitNotices() {}

    /** Takes them by the unit's name. Where their words differ, those of the first unit stand for all. */
    static List<Notice> onceEach(Map<String, List<Notice>> byUnit) {
        if (byUnit.size() == 1) {
            return byUnit.values().iterator().next();
        }
        Table<String, String, Notice> byCode = Tables.newCustomTable(new LinkedHashMap<>(), LinkedHashMap::new);
        byUnit.forEach((unit, notices) ->
                notices.forEach(notice -> byCode.row(notice.code()).putIfAbsent(unit, notice)));
        return byCode.rowMap().values().stream()
                .map(same -> {
                    List<String> units = List.copyOf(same.keySet());
                    Notice first = same.values().iterator().next();
                    return same.values().stream()
                                            .map(Notice::message)
                                            .distinct()
                                            .count()
                                    == 1
                            ? first.prefixed((units.size() == byUnit.size()
                                            ? "All " + units.size() + " units"
                                            : Names.list(units, NAMED))
                                    + ": ")
                            : first.prefixed(units.get(0) + ": ")
                                    .remedy(
                                            "The like holds for %s.",
                                            Names.list(units.subList(1, units.size()), NAMED));
                })
                .toList();
    }
}
