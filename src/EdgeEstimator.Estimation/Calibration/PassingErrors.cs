using EdgeEstimator.Estimation.Model;
using MathNet.Numerics.Statistics;

namespace EdgeEstimator.Estimation.Calibration;

/// <summary>Measures the errors that come and go in a history, so that no standing sigma has to cover them.</summary>
internal sealed class PassingErrors(PlantModel model, SeriesRecord record)
{
    // The median of a normal variable's square.
    private const double MedianSquare = 0.455;

    // In standing sigmas: less noise than this is not worth stating, for a meter and for an equation.
    private const double LeastMeterNoise = 0.25, LeastEquationNoise = 0.6;

    private const int LeastSamples = 100;

    // A transient is the misfit less its mean over this long to either side.
    private const double LocalSeconds = 1800;

    // This share of the transients is to lie within this many of the sigmas that they are given.
    private const double CoveredShare = 0.99, CoveringSigmas = 2.576;

    private const double LeastTransientShare = 0.1, MostTransientShare = 1;

    // A balance that is off by this many standing sigmas in half of its scans holds only on average.
    private const double CyclingSigmas = 3;

    private const double UncoveredSigmas = 1.5;

    /// <summary>Null if it is not worth stating.</summary>
    public double? NoiseOfMeter(int meter)
    {
        double typical = record.FitRows.Select(row => row.Values[meter]).Where(double.IsFinite).Median();
        double noise = record.NoiseOf(meter);
        double leastNoise = LeastMeterNoise * model.Meters[meter].Accuracy.At(typical);
        return record.ShowsDynamics && noise > leastNoise ? noise : null;
    }

    /// <summary>
    /// The scatter from row to row that neither the meters' noise, their sigmas nor a transient covers.
    /// </summary>
    public double? NoiseOfEquation(int equation)
    {
        var samples = record.Misfits[equation];
        var pairs = samples.Zip(samples.Skip(1))
            .Where(pair => float.IsFinite(pair.First.Misfit + pair.Second.Misfit)).ToArray();
        if (pairs.Length < LeastSamples)
            return null;

        // White noise gives first differences twice its variance. Medians pass over bad readings.
        var halfSquares = pairs.Select(pair => Square(pair.First.Misfit - pair.Second.Misfit) / 2);
        double scatter = halfSquares.Median() / MedianSquare;
        double standing = pairs.Select(pair => Square(pair.First.Sigma)).Median();
        double explained = pairs.Select(pair => (double)pair.First.MeterScatter + pair.First.Transient).Median();
        double own = scatter - standing - explained;
        return own > LeastEquationNoise * LeastEquationNoise * standing ? Math.Sqrt(own) : null;
    }

    /// <summary>
    /// For a steady balance: the share of the movement that covers its transients. Null if it hardly moved.
    /// </summary>
    public double? TransientShareOf(int equation)
    {
        double stated = model.Equations[equation].TransientShare;
        double[] needed =
        [
            .. from passing in Transients(equation)
               let movement = passing.Sample.Transient / (stated * stated)
               where movement > Square(passing.Sample.Sigma)
               let unexplained = Square(passing.Size / CoveringSigmas) - passing.Sample.MeterNoise
               select Math.Sqrt(Math.Max(0, unexplained) / movement),
        ];
        return needed.Length < LeastSamples
            ? null
            : Math.Clamp(needed.Quantile(CoveredShare), LeastTransientShare, MostTransientShare);
    }

    /// <summary>True for a balance with something like an on/off pump in it, which a contact shows.</summary>
    public bool Cycles(int equation) =>
        model.Meters.Any(meter => meter.IsContact)
        && Transients(equation) is { Length: >= LeastSamples } all
        && all.Select(passing => Math.Abs(passing.Size) / passing.Sample.Sigma).Median() > CyclingSigmas;

    /// <summary>
    /// For a balance that cycles:
    /// the size of its long means, if its standing sigma does not cover them. That is so when
    /// its condition hides a part of each cycle. Single rows swing too far for the fit to see it.
    /// </summary>
    public double? SigmaOfMeans(int equation, double averageSeconds)
    {
        int rows = (int)Math.Max(1, averageSeconds / record.SpacingSeconds);
        var finiteSamples = record.Misfits[equation].Where(sample => float.IsFinite(sample.Misfit));
        var stretches = finiteSamples.Chunk(rows).SkipLast(1).ToArray();
        double means = stretches.Select(stretch => (double)stretch.Average(sample => sample.Misfit)).RootMeanSquare();
        double standing = stretches.Select(stretch => (double)stretch.Average(sample => sample.Sigma)).RootMeanSquare();
        return means > UncoveredSigmas * standing ? means : null;
    }

    private (MisfitSample Sample, double Size)[] Transients(int equation)
    {
        MisfitSample[] samples = [.. record.Misfits[equation].Where(sample => float.IsFinite(sample.Misfit))];
        int reach = (int)(LocalSeconds / Math.Max(record.SpacingSeconds, 1e-3));
        return [.. samples.Zip(LocalMean.Remove([.. samples.Select(sample => (double)sample.Misfit)], reach))];
    }
}
