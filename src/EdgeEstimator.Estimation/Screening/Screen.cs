using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Results;

namespace EdgeEstimator.Estimation.Screening;

/// <summary>Takes out the readings that are plainly unusable before any of them can pull on the estimate.</summary>
internal sealed class Screen(PlantModel model)
{
    // Squares and products of anything larger would overflow. Historians write such numbers to mean "no value".
    private const double LargestNumber = 1e25;

    /// <summary>With each known bias removed, and NaN where a reading was taken out.</summary>
    public double[] Accepted { get; } = new double[model.Meters.Length];

    public Reason[] Reasons { get; } = new Reason[model.Meters.Length];

    /// <param name="allowsNoiseAtRest">
    /// True in a time series, where a shut line would otherwise fail on every other scan.
    /// </param>
    public void Check(ReadOnlySpan<Reading> readings, bool allowsNoiseAtRest = false)
    {
        for (int j = 0; j < Accepted.Length; j++)
        {
            var meter = model.Meters[j];
            double value = readings[j].Value;
            bool isOutside = meter.DistanceOutsideRange(value) > 0
                && !(allowsNoiseAtRest && meter.IsNoiseAroundRest(value));
            Reasons[j] =
                !meter.Installed ? Reason.NotInstalled
                : readings[j].Fault != Reason.None ? readings[j].Fault
                : !double.IsFinite(value) ? Reason.NotANumber
                : isOutside || Math.Abs(value) > LargestNumber ? Reason.OutOfRange
                : Reason.None;
            Accepted[j] = Reasons[j] == Reason.None ? meter.Bias.RemoveFrom(value) : double.NaN;
        }
    }

    public void TakeOut(int meter, Reason reason)
    {
        Accepted[meter] = double.NaN;
        Reasons[meter] = reason;
    }
}
