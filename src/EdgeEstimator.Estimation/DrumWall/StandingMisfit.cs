namespace EdgeEstimator.Estimation.DrumWall;

/// <summary>
/// A sensor's misfit over a long time. The filter follows a slow drift so closely that no one scan shows it,
/// but it must then be pulled the same way in every scan.
/// </summary>
internal struct StandingMisfit
{
    private const double Limit = 3.5, CalmLimit = 2;
    private const double AveragingSeconds = 600, LargestShare = 1.0 / 15;

    // The filter's own error stays with it for about this long.
    private const double FilterMemorySeconds = 300;

    private double standingVariance, spread;

    /// <summary>In K.</summary>
    public double Average { get; private set; }

    /// <summary>The average, in sigmas of what a healthy sensor would show.</summary>
    public double Score { get; private set; }

    /// <summary>The average at which it is off, in K.</summary>
    public readonly double Detectable => Limit * Math.Max(spread, Innovation.LeastSpread);

    public bool IsOff { get; private set; }

    public void Update(double misfit, MisfitVariance expected, double sigma, double elapsedSeconds)
    {
        double share = Math.Min(1 - Math.Exp(-elapsedSeconds / AveragingSeconds), LargestShare), noiseShare = share / (2 - share);
        Average += share * (misfit - Average);
        standingVariance += share * (expected.Standing - standingVariance);
        double passing = (expected.Passing * Math.Max(1, FilterMemorySeconds / Math.Max(elapsedSeconds, 1e-3))) + (sigma * sigma);
        spread = Math.Sqrt(standingVariance + (passing * noiseShare) + (Innovation.LeastSpread * Innovation.LeastSpread));
        Score = Average / spread;
        IsOff = Math.Abs(Score) > (IsOff ? CalmLimit : Limit);
    }
}
