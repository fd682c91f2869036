namespace EdgeEstimator.Estimation.Movement;

/// <summary>A running variance that one wild sample cannot spoil.</summary>
internal struct Scatter
{
    // A sample counts as at most three sigmas.
    private const double MostSquaredSigmas = 9;

    // A stated figure counts as this many samples.
    private const int StatedSamples = 50;

    private int samples;

    public double Variance { get; private set; }

    public static Scatter Stated(double? sigma) =>
        sigma is { } given ? new Scatter { Variance = given * given, samples = StatedSamples } : default;

    /// <param name="squared">One sample of the variance. NaN is passed over.</param>
    /// <param name="ordinary">A variance that would be no surprise, whatever has been seen so far.</param>
    public void Add(double squared, double ordinary)
    {
        if (double.IsNaN(squared))
            return;
        samples = Math.Min(samples + 1, Tuning.NoiseScans);
        Variance += (Math.Min(squared, MostSquaredSigmas * Math.Max(Variance, ordinary)) - Variance) / samples;
    }
}
