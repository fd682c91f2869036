using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Screening;

namespace EdgeEstimator.Estimation.Calibration;

/// <param name="Time">Null in a file that has no times.</param>
internal sealed record HistoryRow(DateTimeOffset? Time, Reading[] Readings)
{
    /// <summary>The readings less their known biases, with NaN for those that are plainly unusable.</summary>
    public double[] Screened(PlantModel model)
    {
        var screen = new Screen(model);
        screen.Check(Readings);
        return screen.Accepted;
    }

    public double SecondsSince(HistoryRow? earlier) => (Time - earlier?.Time)?.TotalSeconds ?? 0;
}

/// <summary>A row as the fit takes it.</summary>
/// <param name="Values">By meter, or by variable if there are trends; NaN for no reading.</param>
/// <param name="Passing">The variance of the passing errors of each of those.</param>
/// <param name="PassingOfEquations">The same for what each equation is off by itself.</param>
internal sealed record FitRow(double[] Values, double[] Passing, double[] PassingOfEquations);
