using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Plants.Units;
using EdgeEstimator.Plants.Values;

namespace EdgeEstimator.Gateway.Totals;

/// <summary>The total of a flow or a power.</summary>
internal sealed class FlowTally(NamedValue flow, Unit amount) : Tally(flow.Name, TallyKind.Total, amount)
{
    protected override string? StoredUnit => flow.Unit.BaseName;

    public override Sample Read(ScanValues scan, double seconds) => FlowOf(scan[flow]);
}

/// <summary>The mean of a value while its part is on: over time, or else weighted by a flow.</summary>
internal sealed class MeanTally(NamedValue value, NamedValue? weighting, RunSignal? fire)
    : Tally(value.Name, TallyKind.Mean, value.Unit)
{
    public override TallyKey Key =>
        base.Key with { Weight = weighting is null ? null : (weighting.Name, weighting.Unit.BaseName) };

    protected override string? StoredUnit => value.Unit.BaseName;

    public override Sample Read(ScanValues scan, double seconds)
    {
        bool isOut = fire is not null && scan[fire.Value].ShowsRunning(fire) == false;
        var sample = isOut ? Sample.Off : FlowOf(scan[value]);
        double weight = sample.IsOff ? 0 : weighting is null ? 1 : Math.Max(0, FlowOf(scan[weighting]).Rate);
        return sample with { Rate = weight * sample.Rate, Sigma = weight * sample.Sigma, Weight = weight };
    }
}

/// <summary>A boiler's heat output over its heat input, in the time in which both are known.</summary>
internal sealed class DirectEfficiencyTally(NamedValue efficiency, NamedValue input, NamedValue output)
    : Tally(efficiency.Name, TallyKind.Mean, efficiency.Unit)
{
    protected override string? StoredUnit => "% of totals";

    public override Sample Read(ScanValues scan, double seconds)
    {
        var (heatIn, heatOut) = (FlowOf(scan[input]), FlowOf(scan[output]));
        if (!heatIn.IsKnown || !heatOut.IsKnown)
            return Sample.Unknown;

        // The scan's own sigma allows for the errors that the two have in common.
        double sigma = scan[efficiency].IsKnown
            ? scan[efficiency].Estimate.Sigma * heatIn.Rate
            : 100 * double.Hypot(heatOut.Sigma, heatIn.Sigma);
        return new Sample(100 * heatOut.Rate, sigma, Worse(heatIn.Quality, heatOut.Quality))
        {
            Weight = heatIn.Rate,
            IsOff = heatIn.IsOff,
        };
    }
}

internal sealed class RunningHoursTally(RunSignal signal)
    : Tally($"{signal.Name}.running_hours", TallyKind.Running, new Unit("h", UnitFactors.Hour))
{
    public override Sample Read(ScanValues scan, double seconds) => scan[signal.Value].ShowsRunning(signal) is { } isOn
        ? new Sample(isOn ? 1 : 0, 0, Quality.Unchecked)
        : Sample.Unknown;
}

internal sealed class StartsTally(RunSignal signal) : Tally($"{signal.Name}.starts", TallyKind.Running, Unit.None)
{
    // A flow near its threshold comes and goes with the noise. No fire is purged and lit again as quickly as this.
    private const double ShortestStopSeconds = 20;

    private double? secondsOff;

    public override Sample Read(ScanValues scan, double seconds)
    {
        if (scan[signal.Value].ShowsRunning(signal) is not { } isOn)
            return Sample.Unknown;
        double? stop = secondsOff + double.MaxNumber(0, seconds);
        secondsOff = isOn ? null : stop ?? 0;
        bool isStart = isOn && stop >= (signal.IsContact ? 0 : ShortestStopSeconds);
        return new Sample(0, 0, Quality.Unchecked) { Count = isStart ? 1 : 0 };
    }
}
