package org.mzoib.its.internal;

import java.util.Arrays;
import java.util.List;

/** The published work that a methods paragraph may name. In a sentence each reads as its authors and year. */
public enum Citation {
    ABADIE(
            "Abadie, Diamond and Hainmueller 2010",
            "Abadie A, Diamond A, Hainmueller J (2010). Synthetic control methods for comparative case studies: estimating the effect of California's tobacco control program. Journal of the American Statistical Association 105, 493-505."),
    ANSCOMBE(
            "Anscombe 1948",
            "Anscombe FJ (1948). The transformation of Poisson, binomial and negative-binomial data. Biometrika 35, 246-254."),
    BENJAMINI_HOCHBERG(
            "Benjamini and Hochberg 1995",
            "Benjamini Y, Hochberg Y (1995). Controlling the false discovery rate: a practical and powerful approach to multiple testing. Journal of the Royal Statistical Society B 57, 289-300."),
    BORUSYAK(
            "Borusyak, Jaravel and Spiess 2024",
            "Borusyak K, Jaravel X, Spiess J (2024). Revisiting event-study designs: robust and efficient estimation. Review of Economic Studies 91, 3253-3285."),
    CHEN_LIU(
            "Chen and Liu 1993",
            "Chen C, Liu LM (1993). Joint estimation of model parameters and outlier effects in time series. Journal of the American Statistical Association 88, 284-297."),
    COCHRAN(
            "Cochran 1954",
            "Cochran WG (1954). The combination of estimates from different experiments. Biometrics 10, 101-129."),
    FIRTH("Firth 1993", "Firth D (1993). Bias reduction of maximum likelihood estimates. Biometrika 80, 27-38."),
    GOOD(
            "Good 1992",
            "Good IJ (1992). The Bayes/non-Bayes compromise: a brief review. Journal of the American Statistical Association 87, 597-606."),
    HARVEY(
            "Harvey 1989",
            "Harvey AC (1989). Forecasting, Structural Time Series Models and the Kalman Filter. Cambridge University Press."),
    HARVILLE(
            "Harville 1974",
            "Harville DA (1974). Bayesian inference for variance components using only error contrasts. Biometrika 61, 383-385."),
    HOLM(
            "Holm 1979",
            "Holm S (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics 6, 65-70."),
    JACKSON(
            "Jackson and others 2005",
            "Jackson B, Scargle JD, Barnes D, and others (2005). An algorithm for optimal partitioning of data on an interval. IEEE Signal Processing Letters 12, 105-108."),
    KASS_RAFTERY(
            "Kass and Raftery 1995",
            "Kass RE, Raftery AE (1995). Bayes factors. Journal of the American Statistical Association 90, 773-795."),
    MIETTINEN(
            "Miettinen 1976",
            "Miettinen O (1976). Estimability and estimation in case-referent studies. American Journal of Epidemiology 103, 226-235."),
    MORRIS(
            "Morris 1983",
            "Morris CN (1983). Parametric empirical Bayes inference: theory and applications. Journal of the American Statistical Association 78, 47-55."),
    NEWEY_WEST(
            "Newey and West 1987",
            "Newey WK, West KD (1987). A simple, positive semi-definite, heteroskedasticity and autocorrelation consistent covariance matrix. Econometrica 55, 703-708."),
    SATTERTHWAITE(
            "Satterthwaite 1946",
            "Satterthwaite FE (1946). An approximate distribution of estimates of variance components. Biometrics Bulletin 2, 110-114."),
    YE(
            "Ye, Cruz, Wang and Yu",
            "Ye S, Cruz M, Wang Z, Yu Y. A marginalized three-part interrupted time series regression model for proportional data.");

    private final String inText;
    private final String reference;

    Citation(String inText, String reference) {
        this.inText = inText;
        this.reference = reference;
    }

    /** The full reference of each work that a text names, by first author. */
    public static List<String> referencesIn(String text) {
        return Arrays.stream(values())
                .filter(each -> text.contains(each.inText))
                .map(each -> each.reference)
                .toList();
    }

    @Override
    public String toString() {
        return inText;
    }
}
