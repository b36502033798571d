package org.mzoib.inference.marginal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mzoib.api.NotEstimableException;
import org.mzoib.api.Notice;
import org.mzoib.api.Observations;
import org.mzoib.core.Margin;
import org.mzoib.core.internal.Model;
import org.mzoib.core.internal.Solution;
import org.mzoib.core.margins.Margins;

/**
 * Which margin a fit uses, why, and what the analyst should know about it. The warnings may need a second fit, which a
 * simulation study never asks for.
 */
public record MarginChoice(Search search, String reason, Supplier<List<Notice>> warnings) {
    private static final String REQUESTED = "it was requested";
    private static final Notice ON_BOUND = Notice.of(
                    "margin_on_bound",
                    "The fit lies on the bound of the paper's margin: constant chances of a zero"
                            + " and of a one leave the mean no room to move further. The change is likely"
                            + " understated, and its errors are approximate. Prefer the linked margin.")
            .about("margin");

    private static final Notice UNCHECKED = Notice.of(
            "margin_unchecked",
            "The linked margin could not be fitted, so the paper's was used unchecked."
                    + " If the zeros or ones are a floor or a ceiling, the change is understated.");

    /** The margin that was asked for, with a warning if the data speak against it. */
    public static MarginChoice forced(Margin margin, Observations observations, Function<Margin, Search> fit) {
        if (margin == Margin.BETA_BINOMIAL && !Model.hasWholeCounts(observations)) {
            // Programs that try every margin in turn keep working on shares.
            return new MarginChoice(
                    fit.apply(Margin.LINKED),
                    "the beta-binomial needs whole counts",
                    () -> List.of(Notice.of(
                                    "margin_replaced",
                                    "The beta-binomial margin needs whole counts, so the linked margin was used in its place.")
                            .about("margin")));
        }
        MarginChoice choice = chosen(fit.apply(margin), REQUESTED);
        if (margin != Margin.ZOIB
                || !hasZerosOrOnes(observations)
                || choice.search.winner.solution().isOnBound()) {
            return choice;
        }
        return new MarginChoice(
                choice.search,
                choice.reason,
                () -> attempt(fit, Margin.LINKED)
                        .map(linked -> evidence(choice.search, linked))
                        .filter(MarginEvidence::contradictsThePaper)
                        .map(evidence -> Notice.of(
                                        "margin_contradicted",
                                        "The data contradict the paper's margin: their zeros or ones behave"
                                                + " like a floor or a ceiling, and the linked margin fits better by "
                                                + evidence.describeLead()
                                                + ". The change may be understated. Prefer the linked margin.")
                                .about("margin"))
                        .stream()
                        .toList());
    }

    public static MarginChoice automatic(Observations observations, Function<Margin, Search> fit) {
        if (!hasZerosOrOnes(observations) && !Model.denominatorsVary(observations)) {
            return chosen(
                    fit.apply(Margin.ZOIB), "there are no zeros or ones, so both margins are the same beta regression");
        }
        Optional<Search> paper = attempt(fit, Margin.ZOIB);
        if (paper.isEmpty()) {
            return chosen(fit.apply(Margin.LINKED), "the paper's margin cannot be fitted to these data");
        }
        Search zoib = paper.get();
        Optional<Search> other = attempt(fit, Margin.LINKED);
        if (other.isEmpty()) {
            return new MarginChoice(
                    zoib,
                    "the linked margin cannot be fitted to these data",
                    () -> List.of(zoib.winner.solution().isOnBound() ? ON_BOUND : UNCHECKED));
        }
        Search linked = other.get();
        if (zoib.winner.solution().isOnBound()) {
            return chosen(linked, "the paper's margin reaches its bound on these data");
        }
        MarginEvidence evidence = evidence(zoib, linked);
        if (evidence.contradictsThePaper()) {
            return chosen(linked, "it fits better than the paper's margin, by " + evidence.describeLead());
        }
        if (observations.hasDenominators() && evidence.suitsCounts()) {
            return chosen(linked, "it uses the denominators, and the paper's margin does not fit clearly better");
        }
        return chosen(
                zoib,
                evidence.boundariesAreTheTail()
                        ? "the linked margin does not fit clearly better"
                        : "the zeros and ones stand apart from the other values, unlike a floor or a ceiling");
    }

    /** As {@link #automatic}, but counts are taken as counts. */
    public static MarginChoice countsFirst(Observations observations, Function<Margin, Search> fit) {
        return (Model.hasWholeCounts(observations) ? attempt(fit, Margin.BETA_BINOMIAL) : Optional.<Search>empty())
                .map(search -> chosen(search, "the data are whole counts"))
                .orElseGet(() -> automatic(observations, fit));
    }

    /** A family that was asked for, or else the usual one for its kind of outcome. */
    public static MarginChoice ofFamily(Search search, boolean requested) {
        Solution fit = search.winner.solution();
        return new MarginChoice(
                search,
                requested
                        ? REQUESTED
                        : "it is the default for "
                                + Margins.served(fit.observations().scale()),
                () -> FamilyCautions.of(fit));
    }

    private static MarginChoice chosen(Search search, String reason) {
        return new MarginChoice(
                search, reason, () -> search.winner.solution().isOnBound() ? List.of(ON_BOUND) : List.of());
    }

    private static Optional<Search> attempt(Function<Margin, Search> fit, Margin margin) {
        try {
            return Optional.of(fit.apply(margin));
        } catch (NotEstimableException unfit) {
            return Optional.empty();
        }
    }

    private static MarginEvidence evidence(Search zoib, Search linked) {
        return MarginEvidence.of(zoib.winner.solution(), linked.winner.solution());
    }

    private static boolean hasZerosOrOnes(Observations observations) {
        return Arrays.stream(observations.values()).anyMatch(y -> y == 0 || y == 1);
    }
}
