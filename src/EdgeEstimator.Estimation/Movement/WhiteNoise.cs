namespace EdgeEstimator.Estimation.Movement;

/// <summary>The noise of a series that should stand still, learned from its change between scans.</summary>
internal struct WhiteNoise(double? statedSigma)
{
    private Scatter scatter = Scatter.Stated(statedSigma);
    private double last = double.NaN;

    public readonly double Variance => scatter.Variance;

    /// <param name="ordinary">A variance that would be no surprise.</param>
    public void Add(double value, double ordinary)
    {
        // White noise gives first differences twice its variance.
        scatter.Add(Square(value - last) / 2, ordinary);
        last = value;
    }

    /// <summary>The next change is no noise, and teaches nothing.</summary>
    public void Interrupt() => last = double.NaN;
}
