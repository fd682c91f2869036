using EdgeEstimator.Estimation.Isolation;

namespace EdgeEstimator.Estimation.Series;

internal enum MeterState
{
    Trusted,

    /// <summary>It is one of a group that holds an error.</summary>
    Suspect,
    Rejected,

    /// <summary>It is rejected, but has lately agreed with the others.</summary>
    Recovering,

    /// <summary>Its reading is stuck. When that moves again, it returns to the state that its record holds.</summary>
    Frozen,
}

/// <summary>What stands against one meter, prior or uncertain equation. Only evidence changes it.</summary>
internal struct MeterRecord()
{
    public MeterState State;

    public int Group = Verdicts.NoGroup;

    /// <summary>How much it read high when it was last accused.</summary>
    public double Error;

    /// <summary>The largest size of that error, in its unit and in its own sigmas.</summary>
    public double WorstError, WorstSigmas;

    /// <summary>How well the checks could measure that error.</summary>
    public double ErrorSigma;

    public int Relapses;

    /// <summary>
    /// For how long it has agreed with the others: while it recovers, and then until its relapses are forgiven.
    /// </summary>
    public long CalmScans;

    /// <summary>Since it was last trusted.</summary>
    public long ScansAccused;

    /// <summary>In how many of those scans the evidence accused it.</summary>
    public long Accusations;

    /// <summary>
    /// True if its reading has leapt back by its error, so that its rejection no longer counts against it.
    /// </summary>
    public bool IsReopened;

    public readonly bool IsRejected => State is MeterState.Rejected or MeterState.Recovering;
}
