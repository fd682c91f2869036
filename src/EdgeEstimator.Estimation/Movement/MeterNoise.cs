using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Movement;

/// <summary>
/// Learns how much one meter's readings scatter. The readings alone would count quick movements of the plant as noise,
/// and the meter's misfit alone would count its neighbours' noise, so the smaller of the two is taken.
/// </summary>
internal sealed class MeterNoise(Meter meter)
{
    // The first guess counts as this many scans.
    private const double GuessScans = 2;

    private const double StatedMargin = 2, ReachSigmas = 3;

    private Scatter ofReadings = Scatter.Stated(meter.Noise);
    private WhiteNoise ofMisfit = new(meter.Noise);
    private double lastMovement = double.NaN;
    private long scans;

    /// <summary>From the readings alone.</summary>
    public double VarianceOfReadings => ofReadings.Variance;

    /// <summary>Zero until something checks the meter, unless the plant file states it.</summary>
    public double Variance => Math.Min(ofReadings.Variance, ofMisfit.Variance);

    /// <summary>
    /// How far noise takes a reading, if there is much more of it than the plant file states, as with a loose wire.
    /// </summary>
    public double UnstatedReach =>
        Variance > Square(StatedMargin * (meter.Noise ?? 0)) ? ReachSigmas * Math.Sqrt(Variance) : 0;

    /// <summary>The variance that must be allowed for on top, since so few scans have been seen.</summary>
    public double Doubt(double sigma) =>
        meter.Noise is null ? Square(Tuning.FirstNoiseSigmas * sigma) * GuessScans / (GuessScans + scans) : 0;

    public void AddMovement(double movement, double sigma, double elapsedSeconds)
    {
        // White noise of variance n² gives second differences a variance of 6 n², and a steady ramp gives none.
        if (elapsedSeconds <= Tuning.LongestNoiseSeconds)
            ofReadings.Add(Square(movement - lastMovement) / 6, sigma * sigma);
        lastMovement = scans++ == 0 ? double.NaN : movement;
    }

    /// <param name="error">The reading less what the others say; NaN if they say nothing.</param>
    public void AddError(double error, double sigma) => ofMisfit.Add(error, sigma * sigma);
}
