package org.mzoib.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How a bootstrap went. */
public final class BootstrapSummary {
    private final int replicates;
    private final int failures;
    private final Dependence dependence;
    private final Map<Integer, Double> wins;

    private BootstrapSummary(int replicates, int failures, Dependence dependence, Map<Integer, Double> wins) {
        this.replicates = replicates;
        this.failures = failures;
        this.dependence = dependence;
        this.wins = wins;
    }

    /** Records the replicates drawn, how many of them failed, and the dependence that they were drawn with. */
    public static BootstrapSummary of(int replicates, int failures, Dependence dependence) {
        return new BootstrapSummary(replicates, failures, dependence, Map.of());
    }

    /** Adds the winners of a search that was repeated in these replicates. */
    public BootstrapSummary withWinners(List<Replicate> searched) {
        Map<Integer, Double> shares = new HashMap<>();
        searched.forEach(replicate -> shares.merge(replicate.candidate(), 1.0, Double::sum));
        shares.replaceAll((candidate, count) -> count / searched.size());
        return new BootstrapSummary(replicates, failures, dependence, Map.copyOf(shares));
    }

    /**
     * Gives each searched candidate's share directly.
     *
     * @since 0.2
     */
    public BootstrapSummary withShares(double... byCandidate) {
        Map<Integer, Double> shares = new HashMap<>();
        for (int candidate = 0; candidate < byCandidate.length; candidate++) {
            shares.put(candidate, byCandidate[candidate]);
        }
        return new BootstrapSummary(replicates, failures, dependence, Map.copyOf(shares));
    }

    /** The number of replicates drawn, those under null hypotheses and failed ones included. */
    public int replicates() {
        return replicates;
    }

    /** The number of replicates that could not be fitted. They are left out, and not redrawn. */
    public int failures() {
        return failures;
    }

    /** The dependence that replicates were simulated with. */
    public Dependence dependence() {
        return dependence;
    }

    /** The share of replicates in which a candidate won; NaN if no search was repeated. */
    public double winShare(int candidate) {
        return wins.isEmpty() ? Double.NaN : wins.getOrDefault(candidate, 0.0);
    }
}
