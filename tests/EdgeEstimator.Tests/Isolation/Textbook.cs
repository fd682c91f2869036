using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Tests.Isolation;

/// <summary>The usual method, for comparison: while J fails, remove the reading with the largest normalized residual.</summary>
internal sealed class Textbook(PlantModel model)
{
    private readonly Reconciler reconciler = new(model);

    public List<int> Removed(double[] readings)
    {
        var (removed, residuals) = (new List<int>(), reconciler.Residuals);
        reconciler.Load([.. readings.Select((reading, j) => model.Meters[j].DistanceOutsideRange(reading) > 0 ? double.NaN : reading)]);
        while (reconciler.Solve() && residuals.Objective > reconciler.Limits.Objective(residuals.DegreesOfFreedom))
        {
            removed.Add(Enumerable.Range(0, readings.Length).Where(j => residuals.RedundancyOf(j) > 1e-4)
                .MaxBy(j => Math.Abs(residuals.Score[j]) / Math.Sqrt(residuals.ScoreVariance[j])));
            reconciler.Observed.Used[removed[^1]] = false;
        }

        return removed;
    }
}
