namespace EdgeEstimator.Estimation.Evidence;

/// <summary>
/// Learns the cycle of a balance that holds only on average, as with an on/off pump. What it stores in a cycle is
/// bounded, so a mean over W seconds is off by the stored amount over W. Everything is in standing sigmas.
/// </summary>
/// <param name="statedSeconds">The time over which the plant file says that it holds.</param>
internal sealed class CycleWatch(double statedSeconds)
{
    // What is learned is known to this factor in variance.
    private const double Margin = 2;

    // Until a cycle has been seen, a scan may be off by this many sigmas.
    private const double UnknownSwing = 100;

    // Until it is measured, the stored amount is the swing over this share of the stated time.
    private const double FirstStoredShare = 0.125;

    // The mean squares of a scan's distance from the long mean, and of the stored amount in sigma-seconds.
    private double swingSquared, storedSquared;
    private double swingSeconds, storedSeconds, oneSidedSeconds;
    private bool isAbove;

    /// <summary>The longest mean of such a balance covers this time.</summary>
    public double LongestSeconds => Math.Max(Tuning.TimeScales[^1].Seconds, Tuning.AveragesInLongest * statedSeconds);

    /// <summary>
    /// Its second longest covers this time, so that a fault shows sooner where little of the cycle is left.
    /// </summary>
    public double SecondLongestSeconds => Math.Max(Tuning.TimeScales[^2].Seconds, statedSeconds / 2);

    /// <summary>The mean square by which one scan has lately been off.</summary>
    public double SwingSquared => swingSquared;

    public void Learn(MisfitAverages averages, double elapsedSeconds)
    {
        int slowest = MisfitAverages.Scales - 1, next = slowest - 1;
        Follow(ref swingSquared, ref swingSeconds, averages.Mean(0) - averages.Mean(slowest), elapsedSeconds);

        // Two means differ by stored × (1/W₁ − 1/W₂), which says something once one is much the longer.
        double shorter = averages.Seconds(next), longer = averages.Seconds(slowest);
        if (longer > 2 * shorter)
        {
            double stored = (averages.Mean(next) - averages.Mean(slowest)) / ((1 / shorter) - (1 / longer));

            // A cycle changes sides. What stays on one is a fault that the longer mean has yet to follow.
            oneSidedSeconds = stored > 0 == isAbove ? oneSidedSeconds + elapsedSeconds : 0;
            isAbove = stored > 0;
            if (oneSidedSeconds < statedSeconds / 2)
                Follow(ref storedSquared, ref storedSeconds, stored, elapsedSeconds);
        }
    }

    /// <summary>The variance that the cycle leaves in a mean over this time.</summary>
    public double VarianceOver(double seconds)
    {
        if (swingSeconds < statedSeconds / 2)
            return UnknownSwing * UnknownSwing;
        double stored = storedSeconds < statedSeconds / 2
            ? swingSquared * Square(FirstStoredShare * statedSeconds)
            : storedSquared;
        return Margin * Math.Min(swingSquared, stored / Math.Max(1, seconds * seconds));
    }

    private void Follow(ref double meanSquare, ref double seconds, double sample, double elapsedSeconds)
    {
        seconds += elapsedSeconds;
        if (seconds > 0)
        {
            double share = Math.Min(1, elapsedSeconds / Math.Min(seconds, LongestSeconds));
            meanSquare += share * ((sample * sample) - meanSquare);
        }
    }
}
