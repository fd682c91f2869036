using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Movement;

namespace EdgeEstimator.Estimation.Evidence;

/// <param name="PassingPart">This scan's misfit less the mean.</param>
/// <param name="NoiseShare">The share of its meters' noise variance that is left in the mean.</param>
/// <param name="OtherVariance">Of all other passing errors that are left.</param>
/// <param name="PastLoad">The standing sigma over the time of the mean, as a multiple of the present one.</param>
/// <param name="Seconds">The time that the mean covers.</param>
internal readonly record struct AveragedMisfit(
    double PassingPart, double NoiseShare, double OtherVariance, double PastLoad = double.NaN, double Seconds = 0);

/// <summary>What one equation has shown over time, and how much of that can be passing error.</summary>
/// <param name="variables">Those of its residual, in the order of its gradient.</param>
internal sealed class EquationEvidence(Equation equation, int[] variables)
{
    // A learned scatter counts as the equation's own only beyond this multiple of its meters' variance.
    private const double NoiseMargin = 1.5;

    // In standing variances: a scatter that would surprise nobody.
    private const double OrdinaryNoise = 0.25;

    // A transmitter may be this many times slower than the usual one.
    private const double SkewMargin = 2;

    // In standing variances: with so little of a cycle left in a mean, a longer one would only be later.
    private const double SmallCycle = 0.25;

    // A movement of up to this many of a cycle's usual swings is a part of that cycle.
    private const double KnownSwings = 4;

    private readonly MisfitAverages averages = new(variables.Length);
    private readonly CycleWatch? cycle = equation.AverageSeconds is { } seconds ? new CycleWatch(seconds) : null;
    private readonly double[] movementTerms = new double[variables.Length];
    private readonly double[] slopes = new double[variables.Length];
    private WhiteNoise scatter = new(statedSigma: null);
    private double meterDoubt, mostSkew;

    // The part of the meters' noise that comes through rates, and how that cancels.
    private ValueMovement rates;

    public int[] Variables => variables;

    /// <summary>At the readings of this scan.</summary>
    public ReadOnlySpan<double> Slopes => slopes;

    /// <summary>What the movement of each of its variables may have put into this scan's misfit.</summary>
    public ReadOnlySpan<double> MovementTerms => movementTerms;

    /// <summary>In this scan.</summary>
    public double Misfit { get; private set; }

    /// <summary>
    /// The part of that misfit which came with a quick movement, and is put down to meters being out of step.
    /// </summary>
    public double Skew { get; private set; }

    /// <summary>What the standing errors of its variables came to, when it was last in force.</summary>
    public double StandingSigma { get; private set; }

    /// <summary>The variance of what it is off by in this scan, since it ignores what the plant stores.</summary>
    public double Transient { get; private set; }

    /// <summary>The variance that its meters' noise gives it.</summary>
    public double MeterNoise { get; private set; }

    /// <summary>The variance that this noise seems to have, from the changes between scans.</summary>
    public double MeterScatter => MeterNoise + rates.ExtraScatter;

    public bool IsCurrent => averages.IsCurrent;

    /// <summary>The variance of its own noise, beyond its meters'.</summary>
    public double OwnNoise => NoiseBeyond(MeterNoise);

    /// <summary>The variance of all its own passing errors in one scan.</summary>
    public double OwnPassing => Transient + OwnNoise + (CycleVariance(scale: 0) * StandingVariance);

    private double StandingVariance => StandingSigma * StandingSigma;

    /// <summary>Before the scan is solved: works out what its variables' movement and noise may put into it.</summary>
    /// <param name="gradient">Empty if the equation has no value at the readings.</param>
    public void Expect(ReadOnlySpan<double> gradient, ReadOnlySpan<ValueMovement> movements, double transientDecay)
    {
        double transient = MeterNoise = meterDoubt = mostSkew = 0;
        rates = default;
        for (int k = 0; k < variables.Length; k++)
        {
            var movement = movements[variables[k]];
            double slope = slopes[k] = gradient.IsEmpty ? 0 : gradient[k];
            double stored = slope * equation.TransientShare * movement.Recent;
            movementTerms[k] = cycle is null ? stored + (slope * movement.LagError) : 0;
            if (movement.HasJumped)
                scatter.Interrupt();
            mostSkew += Math.Abs(slope * movement.Skew);
            transient += (stored * stored) + Square(slope * movement.Wander);
            MeterNoise += slope * slope * movement.NoiseVariance;
            meterDoubt += slope * slope * movement.NoiseDoubt;
            if (movement.CancelSeconds > 0)
            {
                rates.CancelSeconds = movement.CancelSeconds;
                rates.NoiseVariance += slope * slope * movement.NoiseVariance;
                rates.ExtraScatter += slope * slope * movement.ExtraScatter;
            }
        }

        // A cycle's movement is in what it has learned, but for the first cycles after a long rest.
        transient -= Math.Min(transient, (cycle?.SwingSquared ?? 0) * KnownSwings * KnownSwings * StandingVariance);
        Transient = Math.Max(transient, Vectors.Flushed(transientDecay * transientDecay * Transient));
    }

    /// <summary>For an equation that is out, whose slopes may be anything.</summary>
    public void Skip(ReadOnlySpan<double> decays, double elapsedSeconds)
    {
        Fade(decays, elapsedSeconds);
        scatter.Interrupt();
        Transient = Skew = 0;
    }

    public void Add(double misfit, double standingSigma, ReadOnlySpan<double> decays, double elapsedSeconds)
    {
        Misfit = misfit;
        StandingSigma = standingSigma;

        // A real step reaches its meters at slightly different times.
        // Until they have all seen it, the old misfit stands.
        double change = misfit - (IsCurrent ? averages.Mean(0) * standingSigma : 0);
        Skew = cycle is null ? Math.Clamp(change, -SkewMargin * mostSkew, SkewMargin * mostSkew) : 0;
        misfit -= Skew;
        Fade(decays, elapsedSeconds);
        averages.Add(misfit, standingSigma, movementTerms, Transient, elapsedSeconds);
        cycle?.Learn(averages, elapsedSeconds);
        scatter.Add(misfit / standingSigma, OrdinaryNoise);
    }

    /// <summary>
    /// The quickest scale whose mean has left that of a slower one; null if the misfit has not changed.
    /// </summary>
    /// <param name="leastSigmas">A change by fewer standing sigmas than this is passed over.</param>
    public int? ScaleOfChange(double leastSigmas)
    {
        // Each start of a cycle is a change at the quick scales, so only its two slowest means are compared.
        for (int quick = cycle is null ? 0 : MisfitAverages.Scales - 2; quick < MisfitAverages.Scales; quick++)
        {
            for (int slow = quick + 1; slow < MisfitAverages.Scales; slow++)
            {
                double change = Math.Abs(averages.Mean(quick) - averages.Mean(slow));
                double excess = change - Tuning.ChangeShareOfStanding;
                if (change > leastSigmas
                    && excess > Tuning.ChangeSigmas * Math.Sqrt(PassingVariance(quick) + PassingVariance(slow)))
                {
                    return quick;
                }
            }
        }

        return null;
    }

    /// <summary>What is left of a cycle in a mean over this time, in standing variances.</summary>
    public double CycleVarianceOver(double seconds) => cycle?.VarianceOver(seconds) ?? 0;

    public void RestartFrom(int scale) => averages.RestartFrom(scale);

    /// <summary>The mean with the least passing error, in the equation's unit at the present load.</summary>
    public AveragedMisfit Best()
    {
        if (!IsCurrent)
        {
            return new AveragedMisfit(
                PassingPart: 0, NoiseShare: 1, OwnPassing + Vectors.Dot(movementTerms, movementTerms));
        }

        int best = 0;
        double least = double.PositiveInfinity;
        for (int scale = 0; scale < MisfitAverages.Scales && !(cycle is not null && least < SmallCycle); scale++)
        {
            double variance = PassingVariance(scale);
            best = variance <= least ? scale : best;
            least = Math.Min(least, variance);
        }

        double share = averages.NoiseShare(best);
        double own = OwnNoiseInMean(best) + ((TransientVariance(best) + CycleVariance(best)) * StandingVariance);
        return new AveragedMisfit(
            Misfit - (averages.Mean(best) * StandingSigma), share, own, averages.MeanSigma(best) / StandingSigma,
            averages.Seconds(best));
    }

    /// <summary>Of a scale's mean, in standing variances.</summary>
    private double PassingVariance(int scale)
    {
        double white = averages.NoiseShare(scale) * (MeterNoise - rates.NoiseVariance + meterDoubt);
        double noise = white + (RateShare(scale) * rates.NoiseVariance) + OwnNoiseInMean(scale);
        return (noise / StandingVariance) + TransientVariance(scale) + CycleVariance(scale);
    }

    private double NoiseBeyond(double ofMeters) =>
        Math.Max(equation.Noise * equation.Noise, (scatter.Variance * StandingVariance) - (NoiseMargin * ofMeters));

    /// <summary>What seems its own noise, and is the extra scatter of its rates, cancels as their noise does.</summary>
    private double OwnNoiseInMean(int scale)
    {
        double white = NoiseBeyond(MeterScatter);
        return (averages.NoiseShare(scale) * white) + (RateShare(scale) * (OwnNoise - white));
    }

    private double RateShare(int scale) => rates.NoiseShare(averages.NoiseShare(scale), averages.Seconds(scale));

    /// <summary>
    /// A transient's size is only a guess from the movement, and the guess is poor when the movement is violent.
    /// So one that exceeds the standing sigma is allowed for several times over: V (1 + V), up to a limit.
    /// </summary>
    private double TransientVariance(int scale)
    {
        double variance = averages.TransientVariance(scale);
        return variance * Math.Min(1 + variance, Tuning.MostTransientFactor * Tuning.MostTransientFactor);
    }

    private double CycleVariance(int scale) => CycleVarianceOver(averages.Seconds(scale));

    private void Fade(ReadOnlySpan<double> decays, double elapsedSeconds)
    {
        Span<double> own = stackalloc double[decays.Length];
        decays.CopyTo(own);
        if (cycle is not null && own[^1] > 0)
        {
            own[^1] = Math.Max(own[^1], Math.Exp(-elapsedSeconds / cycle.LongestSeconds));
            own[^2] = Math.Max(own[^2], Math.Exp(-elapsedSeconds / cycle.SecondLongestSeconds));
        }

        averages.Fade(own);
    }
}
