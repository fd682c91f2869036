namespace EdgeEstimator.Estimation.Evidence;

/// <summary>
/// While a meter has no reading, its equations fit without it. Means that hold much of that time say little about it.
/// </summary>
internal struct Absence
{
    private const double MostShare = 0.25;

    // Scans, weighed as in the longest mean: all of them, and those without a reading.
    private double all, absent;

    /// <summary>True in the one scan in which the meter is back, after it missed much of the longest mean.</summary>
    public bool EndsLongAbsence(bool hasReading, double decay)
    {
        all = (decay * all) + 1;
        absent = Vectors.Flushed(decay * absent) + (hasReading ? 0 : 1);
        bool isBack = hasReading && absent > MostShare * all;
        absent = isBack ? 0 : absent;
        return isBack;
    }
}
