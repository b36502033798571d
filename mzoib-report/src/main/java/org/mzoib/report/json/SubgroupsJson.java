package org.mzoib.report.json;

import java.util.Optional;
import org.mzoib.api.Wording;
import org.mzoib.its.ItsResult;
import org.mzoib.its.analysis.Analysis;
import org.mzoib.its.analysis.Subgroups;
import org.mzoib.report.format.Fields;
import org.mzoib.report.format.Scope;

/** The effect in each subgroup, the differences between them, and the test of any difference. */
final class SubgroupsJson {
    private SubgroupsJson() {}

    static Fields of(Analysis analysis, Subgroups subgroups, Wording wording) {
        return new Fields()
                .put("by", new Scope(analysis.provenance()).subgroup())
                .put("comparedBy", subgroups.relative() ? "ratio" : "difference")
                .put(
                        "groups",
                        subgroups.groups().stream()
                                .map(group -> group(group, wording))
                                .toList())
                .put(
                        "differences",
                        subgroups.differences().stream()
                                .map(pair -> new Fields()
                                        .put("first", pair.first())
                                        .put("second", pair.second())
                                        .putAll(Fields.of(pair.estimate()))
                                        .put("pValue", pair.pValue())
                                        .put("overAllPeriods", pair.overAllPeriods()))
                                .toList())
                .put(
                        "test",
                        new Fields()
                                .put("pValue", subgroups.pValue())
                                .put(
                                        "established",
                                        subgroups.pValue() < analysis.result().threshold()));
    }

    private static Fields group(Subgroups.Group group, Wording wording) {
        Optional<ItsResult> result = group.result();
        return new Fields()
                .put("name", group.name())
                .put(
                        "units",
                        result.flatMap(ItsResult::pooled)
                                .map(pool -> pool.units().size())
                                .orElse(null))
                .put("counterfactual", Fields.of(group.effect().counterfactual()))
                .put("difference", Fields.of(group.effect().difference()))
                .put("ratio", Fields.of(group.effect().ratio()))
                .put("pValue", result.map(each -> each.verdict().pValue()).orElse(null))
                .put(
                        "reason",
                        group.failure().map(notice -> notice.message(wording)).orElse(null));
    }
}
