namespace EdgeEstimator.Estimation.DrumStress;

/// <summary>Cycles to failure against stress range, straight on log-log axes. Ranges below the first point do no damage.</summary>
internal sealed class FatigueCurve((double Range, double Cycles)[] points)
{
    public double DamageOf(double range)
    {
        if (range < points[0].Range)
            return 0;
        int next = 1;
        while (next < points.Length - 1 && points[next].Range < range)
            next++;
        var (from, to) = (points[next - 1], points[next]);
        return 1 / (from.Cycles * Math.Pow(to.Cycles / from.Cycles, Math.Log(range / from.Range) / Math.Log(to.Range / from.Range)));
    }
}

/// <summary>A count that can be stored: closed cycles by whole MPa of range, and the turning points still open.</summary>
internal sealed record CycleCount((int Range, double Cycles)[] Closed, double[] Open);

/// <summary>
/// Rainflow counting of a stream, by the three-point method of ASTM E1049. Closed cycles are kept by range,
/// not as damage, so that a curve supplied later applies to the past too.
/// </summary>
/// <param name="gate">A reversal smaller than this is noise.</param>
internal sealed class Rainflow(double gate, FatigueCurve? curve)
{
    public const int LargestRange = 4000;

    private readonly double[] closed = new double[LargestRange + 1];

    // The last is the extreme of the present half cycle, which may yet grow.
    private readonly double[] open = new double[256];
    private int openCount;
    private double closedCycles;
    private double closedDamage;

    /// <summary>Each open range counts as half a cycle.</summary>
    public double Cycles => closedCycles + (Math.Max(0, openCount - 1) / 2.0);

    /// <summary>Miner's sum; NaN without a curve.</summary>
    public double Usage
    {
        get
        {
            double usage = curve is null ? double.NaN : closedDamage;
            for (int k = 1; k < openCount && curve is not null; k++)
                usage += curve.DamageOf(RangeEndingAt(k)) / 2;
            return usage;
        }
    }

    public void Add(double stress)
    {
        double move = openCount == 0 ? double.PositiveInfinity : stress - open[openCount - 1];
        if (openCount > 1 && move * (open[openCount - 1] - open[openCount - 2]) > 0)
            open[openCount - 1] = stress;
        else if (Math.Abs(move) > gate)
            Push(stress);

        while (openCount >= 3 && RangeEndingAt(openCount - 1) >= RangeEndingAt(openCount - 2))
        {
            if (openCount == 3)
            {
                DropFirst();
                continue;
            }

            Close(RangeEndingAt(openCount - 2), 1);
            open[openCount - 3] = open[openCount - 1];
            openCount -= 2;
        }
    }

    public CycleCount Save() => new([.. closed.Index().Where(bin => bin.Item > 0)], open[..openCount]);

    public void Restore(CycleCount count)
    {
        foreach (var (range, cycles) in count.Closed)
            Close(range, cycles);
        foreach (double point in count.Open)
            Push(point);
    }

    /// <summary>Adds a count that has ended to the cycles and the usage. It is no part of what is saved.</summary>
    public void Inherit(CycleCount count)
    {
        var halves = count.Open.Zip(count.Open.Skip(1), (from, to) => (Range: Math.Abs(to - from), Cycles: 0.5));
        foreach (var (range, cycles) in count.Closed.Select(bin => ((double)bin.Range, bin.Cycles)).Concat(halves))
        {
            closedCycles += cycles;
            closedDamage += cycles * (curve?.DamageOf(range) ?? 0);
        }
    }

    private double RangeEndingAt(int point) => Math.Abs(open[point] - open[point - 1]);

    private void Push(double stress)
    {
        if (openCount == open.Length)
            DropFirst();
        open[openCount++] = stress;
    }

    private void DropFirst()
    {
        Close(RangeEndingAt(1), 0.5);
        Array.Copy(open, 1, open, 0, --openCount);
    }

    private void Close(double range, double cycles)
    {
        int bin = (int)Math.Clamp(Math.Round(range), 0, LargestRange);
        closed[bin] += cycles;
        closedCycles += cycles;
        closedDamage += cycles * (curve?.DamageOf(bin) ?? 0);
    }
}
