using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Gateway.Totals;

/// <summary>The names are those of the messages.</summary>
internal enum TallyKind
{
    Total,
    Mean,
    Running,
    Cost,
    Counter,
}

/// <summary>One figure of a period, and how each scan adds to it. It may remember the scan before.</summary>
/// <param name="unit">From its sums to the figure as it is published.</param>
internal abstract class Tally(string name, TallyKind kind, Unit unit)
{
    public string Name => name;

    public TallyKind Kind => kind;

    public Unit Unit => unit;

    public virtual TallyKey Key => new(name, kind.Word(), StoredUnit);

    /// <summary>False for a figure that is left out of a period in which it is zero.</summary>
    public virtual bool IsAlwaysGiven => true;

    protected virtual string? StoredUnit => unit.Name;

    /// <param name="seconds">Since the scan before; NaN after a gap.</param>
    public abstract Sample Read(ScanValues scan, double seconds);

    public virtual Estimate FigureOf(in Sums sums) =>
        sums.KnownSeconds == 0 ? Estimate.Unknown
        : kind != TallyKind.Mean ? unit.FromBase(new Estimate(sums.Amount, sums.Sigma))
        : sums.Weight > 0 ? unit.FromBase(new Estimate(sums.Amount / sums.Weight, sums.Sigma / sums.Weight))
        : Estimate.Unknown;

    /// <summary>Null for a figure that is no check.</summary>
    public virtual bool? Agrees(Estimate figure) => null;

    /// <summary>A flow whose part is off is zero, and not unknown.</summary>
    protected static Sample FlowOf(ValidatedValue value) =>
        value.IsOff ? Sample.Off : new Sample(value.Estimate.Value, value.Estimate.Sigma, value.Quality);

    // A suspect may hold an error that its value does not show, which is worse than a value from the model.
    protected static Quality Worse(Quality one, Quality other) =>
        one == Quality.Suspect || other == Quality.Suspect ? Quality.Suspect : one > other ? one : other;
}
