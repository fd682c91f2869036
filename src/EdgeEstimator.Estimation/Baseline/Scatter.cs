namespace EdgeEstimator.Estimation.Baseline;

/// <summary>
/// How far means of a healthy equation's change stray beyond what is known of its noise and movement, for means of
/// 1, 4, 16, 64 and 256 intervals. It is a variance in standing variances.
/// </summary>
internal sealed class Scatter
{
    public const int Lengths = 5;

    public double[] Variances { get; } = new double[Lengths];

    /// <summary>The usual length of the intervals that it was learned from.</summary>
    public double IntervalSeconds { get; set; } = Tuning.IntervalSeconds;

    public static double PositionOf(double intervals) => Math.Clamp(Math.Log(intervals, 4), 0, Lengths - 1);

    /// <summary>What was learned from slow rows says nothing of means that are shorter than one of them.</summary>
    public double VarianceOver(double intervals, double intervalSeconds)
    {
        double position = PositionOf(intervals * Math.Min(1, intervalSeconds / IntervalSeconds));
        int below = Math.Min((int)position, Lengths - 2);
        return double.Lerp(Variances[below], Variances[below + 1], position - below);
    }
}

/// <summary>
/// Learns a <see cref="Scatter"/>. Each change is taken against the baseline as it stood before that interval, so it
/// shows how well the baseline foretells, and not how well it fits.
/// </summary>
internal sealed class ScatterFit
{
    public const int SumCount = 3 * Scatter.Lengths;

    /// <summary>By length: the count, the sum of the excess variances, and the largest excess of a peak.</summary>
    public double[] Sums { get; } = new double[SumCount];

    /// <param name="change">A mean over that many intervals, in standing sigmas.</param>
    /// <param name="knownVariance">What is allowed for that mean in any case.</param>
    public void Add(double intervals, double change, double knownVariance)
    {
        var sums = Sums.AsSpan(3 * (int)Math.Round(Scatter.PositionOf(intervals)), 3);
        sums[0]++;
        sums[1] += Square(Tuning.ScatterMargin * change) - knownVariance;
        sums[2] = Math.Max(sums[2], Square(change / Tuning.HealthyPeakSigmas) - knownVariance);
    }

    public void WriteTo(Scatter scatter)
    {
        for (int length = 0; length < Scatter.Lengths; length++)
        {
            var sums = Sums.AsSpan(3 * length, 3);
            scatter.Variances[length] =
                sums[0] > 0 ? Math.Max(sums[1] / sums[0], sums[2]) : scatter.Variances[Math.Max(0, length - 1)];
        }
    }
}
