using EdgeEstimator.Estimation.Movement;

namespace EdgeEstimator.Estimation.Series;

/// <summary>
/// By how much one observation differs from the others in this scan. A mean may put that down to the plant's movement,
/// but a meter that runs away moves too. So no meter is cleared, or promised to be closer, while the difference lasts.
/// </summary>
internal struct PresentError()
{
    private const double NoiseSigmas = 3;

    // The mean takes this share of each scan, which halves the noise and costs two scans.
    private const double Share = 0.4;

    private Scatter scatter;
    private double last = double.NaN, mean = double.NaN;

    /// <summary>The size of the difference, less what noise can explain. Zero if the others say nothing.</summary>
    public double Size { get; private set; }

    /// <param name="error">The reading less what the others say; NaN if they say nothing.</param>
    public void Update(double error, double sigma)
    {
        // White noise gives first differences twice its variance, and leaves a / (2 − a) of it in the mean.
        scatter.Add(Math.Pow(error - last, 2) / 2, sigma * sigma);
        last = error;
        mean = double.IsNaN(mean) ? error : double.Lerp(mean, error, Share);
        double noise = NoiseSigmas * Math.Sqrt(scatter.Variance);
        double noiseOfMean = noise * Math.Sqrt(Share / (2 - Share));
        double size = Math.Max(Math.Abs(error) - noise, Math.Min(Math.Abs(mean), Math.Abs(error)) - noiseOfMean);
        Size = size > 0 ? size : 0;
    }
}
