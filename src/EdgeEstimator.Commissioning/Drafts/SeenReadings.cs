using EdgeEstimator.Estimation.Calibration;

namespace EdgeEstimator.Commissioning.Drafts;

/// <summary>What one column of an export has held.</summary>
internal sealed class SeenReadings
{
    private const int ReadingsKept = 4000;
    private const double LargestPlausible = 1e20;

    // A counter falls only when it rolls over or is reset.
    private const int RisesForEachFall = 20;

    private readonly Thinned<double> sample = new(ReadingsKept);
    private double latest = double.NaN;
    private long rises, falls;

    public List<double> Sample => sample.Kept;

    public bool HasOnlyZerosAndOnes { get; private set; } = true;

    public bool HasOnlyWholeNumbers { get; private set; } = true;

    public long Changes => rises + falls;

    /// <summary>True if it moves one way only, whichever end of the file is the newest.</summary>
    public bool OnlyCounts => RisesForEachFall * Math.Min(rises, falls) <= Math.Max(rises, falls);

    /// <summary>The last digit in which it is written.</summary>
    public double Resolution => Enumerable.Range(0, 6).Select(decimals => Math.Pow(10, -decimals)).FirstOrDefault(
        step => Sample.TrueForAll(value => Math.Abs((value / step) - Math.Round(value / step)) < 1e-3), 1e-6);

    public void Add(double value)
    {
        if (!(Math.Abs(value) < LargestPlausible))
            return;
        sample.Add(value);
        HasOnlyZerosAndOnes &= value is 0 or 1;
        HasOnlyWholeNumbers &= double.IsInteger(value);
        rises += value > latest ? 1 : 0;
        falls += value < latest ? 1 : 0;
        latest = value;
    }
}
