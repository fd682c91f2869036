namespace EdgeEstimator.Estimation.Screening;

/// <summary>One meter's recent readings, and how much they usually change.</summary>
internal sealed class ReadingTrack
{
    private const int ChangesToLearn = 3;

    // The recent mean takes this share of each reading: less noise than the last reading, and little lag in a ramp.
    private const double RecentShare = 0.5;

    private const double LeastLearningShare = 0.01;

    // A change teaches at most this many usual changes, so that a fault does not make faults usual.
    private const double MostTaught = 3;

    private double usualSquared;
    private long changes;
    private int scansMissing;

    /// <summary>NaN at the start and after a gap, when nothing can be called a leap.</summary>
    public double Recent { get; private set; } = double.NaN;

    public double Last { get; private set; } = double.NaN;

    /// <summary>The root mean square of a reading's distance from the recent mean.</summary>
    public double Usual => Math.Sqrt(usualSquared);

    public bool KnowsUsual => changes >= ChangesToLearn;

    public bool Departs(double value, double least, double timesUsual) =>
        Math.Abs(value - Recent) > Math.Max(least, timesUsual * Usual);

    /// <param name="startsAfresh">
    /// True if the reading has leapt, so that the earlier ones are no guide to the next.
    /// </param>
    public void Add(double value, double sigma, bool startsAfresh)
    {
        double change = value - Recent;
        Recent = startsAfresh || double.IsNaN(change) ? value : Recent + (RecentShare * change);
        Last = value;
        scansMissing = 0;
        if (double.IsNaN(change))
            return;

        double most = MostTaught * MostTaught * Math.Max(usualSquared, sigma * sigma);
        changes++;
        usualSquared += Math.Max(1.0 / changes, LeastLearningShare) * (Math.Min(change * change, most) - usualSquared);
    }

    public void Interrupt() => Recent = double.NaN;

    /// <summary>
    /// The past is kept for a few scans, so that a short dropout hides neither a movement nor a leap.
    /// </summary>
    public void Miss()
    {
        if (scansMissing < Tuning.WitnessScans)
            scansMissing++;
        else
            Last = Recent = double.NaN;
    }
}
