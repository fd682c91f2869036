namespace EdgeEstimator.Simulation;

/// <param name="Seconds">The time constant.</param>
internal sealed record Lag(int Tag, double Seconds);

/// <summary>What each sensor feels of the truth: the truth itself, or the truth through a first-order lag.</summary>
internal sealed class SensorLags(Lag[] lags, int tags)
{
    // Below this share of a time constant, 1 - exp(-x) loses too many digits to be divided by x.
    private const double ShortStep = 1e-6;

    private readonly double[] lastTruth = new double[tags];

    // A sensor with no value, as at the start, takes the truth as it is.
    private readonly double[] behind = [.. Enumerable.Repeat(double.NaN, tags)];

    public double[] Sensed { get; } = new double[tags];

    /// <summary>Exact for a truth that has moved in a straight line since the last call.</summary>
    public void Advance(double seconds, double[] truth)
    {
        truth.CopyTo(Sensed, 0);
        foreach (var (tag, lagSeconds) in lags)
        {
            // With e = truth - sensed and x = t / τ: e' = e exp(-x) + Δtruth (1 - exp(-x)) / x
            double share = seconds / lagSeconds;
            double decay = Math.Exp(-share);
            double missed = share < ShortStep ? 1 - (share / 2) : (1 - decay) / share;
            double gap = (behind[tag] * decay) + ((truth[tag] - lastTruth[tag]) * missed);
            behind[tag] = double.IsFinite(gap) ? gap : 0;
            lastTruth[tag] = truth[tag];
            Sensed[tag] -= behind[tag];
        }
    }
}
