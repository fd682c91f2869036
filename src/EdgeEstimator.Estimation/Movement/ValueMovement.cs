namespace EdgeEstimator.Estimation.Movement;

/// <summary>The passing errors that one value brings to the equations that use it.</summary>
internal struct ValueMovement
{
    /// <summary>How far it has moved within the time that the plant takes to settle.</summary>
    public double Recent;

    /// <summary>How far it may be off now through a lag that is not known.</summary>
    public double LagError;

    /// <summary>How far it has moved in the last seconds, by which two transmitters can be out of step.</summary>
    public double Skew;

    /// <summary>
    /// The size of an error that comes and goes over many scans, as in the rate of a reading that
    /// is held between updates.
    /// </summary>
    public double Wander;

    public double NoiseVariance;

    /// <summary>
    /// For a rate, whose noise cancels from scan to scan: a mean over W seconds keeps (this / W)² of that variance.
    /// Zero for any other value.
    /// </summary>
    public double CancelSeconds;

    /// <summary>For a rate: how much more than its noise variance the changes from scan to scan make it seem.</summary>
    public double ExtraScatter;

    /// <summary>More variance to allow for in a verdict, while the noise is still being learned.</summary>
    public double NoiseDoubt;

    /// <summary>How far noise that nobody has stated can take one reading.</summary>
    public double NoiseReach;

    /// <summary>True if its reading has leapt, come or gone in this scan, which says nothing about noise.</summary>
    public bool HasJumped;

    public readonly double PassingVariance => NoiseVariance + (LagError * LagError);

    /// <summary>The share of its noise variance that is left in a mean over this time.</summary>
    /// <param name="whiteShare">The share that would be left of white noise.</param>
    public readonly double NoiseShare(double whiteShare, double seconds) =>
        CancelSeconds > 0 ? Math.Min(whiteShare, Square(CancelSeconds / seconds)) : whiteShare;
}
