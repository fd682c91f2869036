namespace EdgeEstimator.Estimation.Isolation;

/// <summary>What the past says about one observation. A row on its own has none.</summary>
/// <param name="Step">A lone step in its reading, with which the misfit jumped; zero if there was none.</param>
/// <param name="UsualChange">How much the reading changes from scan to scan when it is healthy.</param>
/// <param name="KnownError">The error that it stands rejected for; zero if it does not.</param>
internal readonly record struct Clue(double Step, double UsualChange, double KnownError)
{
    private const double LeastVisibleSigmas = 1.5;

    // In log odds: what standing errors of two sigmas cost the match of a step to its error.
    private const double UsualMismatch = 2;

    // A finding's size may be off by this share, since it is a mean over the past.
    private const double FoundShare = 0.2;

    /// <summary>The error that a finding gives it against the baseline; zero if it is the cause of none.</summary>
    public double FoundError { get; init; }

    /// <summary>The log of the odds that the past adds to its being wrong by <paramref name="error"/>.</summary>
    public double Support(double error, double errorVariance) =>
        KnownError * error > 0
            ? Tuning.StrongestSupport
            : Math.Max(StepSupport(error, errorVariance), FindingSupport(error, errorVariance));

    /// <summary>
    /// If the misfit began when one meter stepped, and by the same amount, that meter is the likely cause.
    /// </summary>
    public double StepSupport(double error, double errorVariance)
    {
        // A step that the checks could hardly see explains nothing.
        if (Step * Step <= LeastVisibleSigmas * LeastVisibleSigmas * errorVariance)
            return 0;

        // A fault's step matches its error, normally distributed. A real step has heavy tails: Student's t, 4 degrees.
        double usual = UsualChange * UsualChange;
        double spread = usual + errorVariance;
        double ifFault = -Math.Log(spread) / 2;
        double ifReal = -(2.5 * Math.Log(1 + (Step * Step / (4 * usual)))) - (Math.Log(usual) / 2);
        double mismatch = Square(Step - error) / (2 * spread);
        double odds = Math.Min(ifFault - ifReal, Tuning.StrongestSupport + UsualMismatch) - mismatch;
        return Math.Log(1 + Math.Exp(Math.Min(odds, Tuning.StrongestSupport)));
    }

    private double FindingSupport(double error, double errorVariance)
    {
        double mismatch = Square(FoundError - error) / (2 * (errorVariance + Square(FoundShare * error)));
        return FoundError * error > 0 ? Math.Max(0, Tuning.StrongestSupport - mismatch) : 0;
    }
}
