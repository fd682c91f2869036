namespace EdgeEstimator.Estimation.Equations;

/// <summary>
/// The log-mean of two temperature differences, (a − b) / ln(a / b). It has a value for every pair, rises with each,
/// and has continuous slopes everywhere but at (0, 0). Two negative differences give the negative mean.
/// </summary>
internal static class LogMean
{
    /// <summary>Below this |a − b| / |a + b| the quotient loses digits, and the series is exact to rounding.</summary>
    private const double SeriesSpread = 0.01;

    /// <summary>The true mean has an infinite slope at zero, so a continuation takes over below this b / a.</summary>
    private const double SmallestRatio = 1e-3;

    // The continuation is g(x) = scale (1 + x) / (pole − x), for x = b / a. It has the true value and slope at the
    // smallest ratio, and is zero where the two differences cancel.
    private static readonly Differentiated Joint = Quotient(1, SmallestRatio);
    private static readonly double Pole =
        SmallestRatio + (1 / ((Joint.BySecond / Joint.Value) - (1 / (1 + SmallestRatio))));
    private static readonly double Scale = Joint.Value * (Pole - SmallestRatio) / (1 + SmallestRatio);

    public static Differentiated Of(double first, double second)
    {
        if (Math.Abs(first) >= Math.Abs(second))
            return Ordered(first, second);
        var swapped = Ordered(second, first);
        return new Differentiated(swapped.Value, swapped.BySecond, swapped.ByFirst);
    }

    private static Differentiated Ordered(double larger, double smaller)
    {
        if (larger == smaller)
            return new Differentiated(larger, 0.5, 0.5);
        double ratio = smaller / larger;
        if (ratio < SmallestRatio)
            return Continuation(larger, ratio);
        double spread = (1 - ratio) / (1 + ratio);
        return spread < SeriesSpread ? Series((larger + smaller) / 2, spread) : Quotient(larger, smaller);
    }

    private static Differentiated Quotient(double larger, double smaller)
    {
        // L = (a − b) / ln(a / b)
        double logRatio = Math.Log(larger / smaller);
        double mean = (larger - smaller) / logRatio;
        return new Differentiated(mean, (1 - (mean / larger)) / logRatio, ((mean / smaller) - 1) / logRatio);
    }

    private static Differentiated Series(double average, double spread)
    {
        // L = average · u / atanh(u) = average (1 − u²/3 − 4u⁴/45 − 44u⁶/945), where u is the spread
        double square = spread * spread;
        double factor = 1 - (square * ((1.0 / 3) + (square * ((4.0 / 45) + (square * 44 / 945)))));
        double bySpread = -spread * ((2.0 / 3) + (square * ((16.0 / 45) + (square * 88 / 315))));
        return new Differentiated(
            average * factor, (factor + (bySpread * (1 - spread))) / 2, (factor - (bySpread * (1 + spread))) / 2);
    }

    private static Differentiated Continuation(double larger, double ratio)
    {
        // L = a g(x), so ∂L/∂a = g − x g′ and ∂L/∂b = g′
        double gap = Pole - ratio;
        double factor = Scale * (1 + ratio) / gap;
        double byRatio = Scale * (1 + Pole) / (gap * gap);
        return new Differentiated(larger * factor, factor - (ratio * byRatio), byRatio);
    }
}
