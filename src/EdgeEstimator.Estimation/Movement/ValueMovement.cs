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

    public double NoiseVariance;

    /// <summary>More variance to allow for in a verdict, while the noise is still being learned.</summary>
    public double NoiseDoubt;

    public readonly double PassingVariance => NoiseVariance + (LagError * LagError);
}
