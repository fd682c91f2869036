using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Screening;

/// <summary>When the meters of each neighbourhood last moved, so that one can ask whether any other did.</summary>
internal sealed class Movers(Neighbourhoods neighbourhoods)
{
    private const long Never = long.MinValue;

    private readonly Latest[] latest = [.. Enumerable.Repeat(new Latest(-1, Never, Never), neighbourhoods.Count)];

    public void Note(int meter, long scan)
    {
        foreach (int neighbourhood in neighbourhoods.OfMeter[meter])
        {
            var before = latest[neighbourhood];
            latest[neighbourhood] = new Latest(meter, scan, before.ScanOfOtherThan(meter));
        }
    }

    public bool HasNeighbourMoved(int meter, long sinceScan)
    {
        foreach (int neighbourhood in neighbourhoods.OfMeter[meter])
        {
            if (latest[neighbourhood].ScanOfOtherThan(meter) >= sinceScan)
                return true;
        }

        return false;
    }

    /// <param name="ScanOfOther">When a meter other than the latest moved.</param>
    private readonly record struct Latest(int Meter, long Scan, long ScanOfOther)
    {
        public long ScanOfOtherThan(int meter) => meter == Meter ? ScanOfOther : Scan;
    }
}
