package com.example.beforeafter;

/** Student's t distribution, written out so that this example needs no library. */
record StudentT(int freedom) {
    /** P(|T| &gt; t). With t = √ν tan θ, the density of θ is in proportion to cos θ to the power ν − 1. */
    double beyond(double t) {
        return Math.max(0, 1 - integral(Math.atan(t / Math.sqrt(freedom))) / integral(Math.PI / 2));
    }

    /** The t that leaves this chance beyond it, by bisection on θ. */
    double critical(double alpha) {
        double angle = 0;
        for (double step = Math.PI / 4; step > 1e-14; step /= 2) {
            angle += beyond(Math.sqrt(freedom) * Math.tan(angle + step)) > alpha ? step : 0;
        }
        return Math.sqrt(freedom) * Math.tan(angle);
    }

    /** That power of the cosine from 0 to an angle, by the reduction formula. */
    private double integral(double angle) {
        boolean odd = freedom % 2 == 1;
        double sum = odd ? angle : Math.sin(angle);
        for (int power = odd ? 2 : 3; power < freedom; power += 2) {
            sum = (Math.pow(Math.cos(angle), power - 1) * Math.sin(angle) + (power - 1) * sum) / power;
        }
        return sum;
    }
}
