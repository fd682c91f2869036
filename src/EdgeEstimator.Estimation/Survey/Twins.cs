using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Survey;

/// <summary>Meters and priors whose errors leave the same residuals.</summary>
internal static class Twins
{
    public const double Correlation = 0.95;

    /// <summary>A meter with less would need an error of hundreds of sigmas to be mistaken for another.</summary>
    public const double LeastRedundancy = 1e-4;

    /// <summary>A prior that would have to be off by more of its sigmas than this is no rival to a meter.</summary>
    private const double MostSigmasOfPrior = 20;

    /// <summary>A fault of the plant is a rival up to this many times its usual size, whatever its sigma.</summary>
    private const double MostUsualSizes = 5;

    /// <summary>An error of k sigmas shows as k √redundancy, and must show as much as one just caught.</summary>
    public static double LeastRedundancyOfPrior(int prior, Reconciler reconciler)
    {
        var variable = reconciler.Model.Variables[prior];
        double ofFault = variable.Fault is { } fault ? MostUsualSizes * Math.Abs(fault.UsualSize) / variable.Sigma : 0;
        double mostSigmas = Math.Max(MostSigmasOfPrior, ofFault);
        return Square((reconciler.Limits.Normalized + Tuning.DetectionMargin) / mostSigmas);
    }

    /// <summary>In the last solve. Null if the meter is not checked at all.</summary>
    public static int[]? Of(int meter, Reconciler reconciler)
    {
        var residuals = reconciler.Residuals;
        if (!(residuals.RedundancyOf(meter) >= Residuals.Useful) || residuals.DegreesOfFreedom == 0)
            return null;
        double[] signature = new double[reconciler.Model.Variables.Length];
        residuals.SignatureOf(meter, signature);
        return [.. Enumerable.Range(0, signature.Length).Where(other =>
            other != meter && reconciler.Model.Variables[other].Kind != VariableKind.Slack
            && Math.Abs(signature[other]) > Correlation * Math.Sqrt(residuals.ScoreVariance[meter] * residuals.ScoreVariance[other])
            && CanErrEnough(other, reconciler))];
    }

    private static bool CanErrEnough(int variable, Reconciler reconciler)
    {
        if (reconciler.Model.Variables[variable].Kind == VariableKind.Prior)
            return reconciler.Residuals.RedundancyOf(variable) > LeastRedundancyOfPrior(variable, reconciler);
        if (!(reconciler.Residuals.RedundancyOf(variable) > LeastRedundancy))
            return false;

        // A small flow cannot be blamed for an error that would take it out of its range.
        var meters = reconciler.Model.Meters;
        double value = reconciler.Linear.Estimate[variable];
        return variable >= meters.Length || meters[variable] is not { HasRange: true } meter
            || reconciler.Limits.Normalized / Math.Sqrt(reconciler.Residuals.ScoreVariance[variable])
                < Math.Max(meter.High - value, value - meter.Low);
    }
}
