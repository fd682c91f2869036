using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Results;

namespace EdgeEstimator.Estimation.Findings;

/// <summary>How well an error in one variable explains a change, against there being no fault.</summary>
internal static class CauseOdds
{
    // A prior with a sigma below this share of its fault's usual size is at its limit, as a leak is at zero.
    private const double HeldShare = 0.2;

    /// <summary>
    /// ln odds = z² / 2 + ln(σ × density of the error), but for a constant. Minus infinity if it can be no cause.
    /// </summary>
    /// <param name="error">In the variable's sigmas, for the misfit at its reading or prior.</param>
    public static double Of(PlantModel model, int index, Estimate error)
    {
        var variable = model.Variables[index];
        if (!variable.CanBeBlamed || double.IsNaN(error.Value))
            return double.NegativeInfinity;
        double prior = variable.Kind switch
        {
            VariableKind.Meter => OfMeter(model.Meters[index], error.Value),
            VariableKind.Slack => LogDensity(error.Value, Tuning.UsualDriftSigmas) + Tuning.BalanceOdds,
            _ => OfPrior(variable, error.Value),
        };
        return (Square(error.Value / error.Sigma) / 2) + Math.Log(error.Sigma) + prior;
    }

    /// <summary>What turns an error into the size of a <see cref="Cause"/>: 1 or −1.</summary>
    public static int DirectionOf(Variable variable) =>
        variable.Kind == VariableKind.Meter ? 1 : -Math.Sign(variable.Fault?.UsualSize ?? 1);

    // A flow meter can also fail by a fair share of its flow, however small its sigma is.
    private static double OfMeter(Meter meter, double error)
    {
        double grossSigmas = Tuning.GrossShareOfFlow * Math.Abs(meter.Typical) / meter.Accuracy.At(meter.Typical);
        double drift = LogDensity(error, Tuning.UsualDriftSigmas);
        return meter.IsFlow ? double.MaxNumber(drift, LogDensity(error, grossSigmas) + Tuning.GrossOdds) : drift;
    }

    private static double OfPrior(Variable variable, double error)
    {
        double moved = LogDensity(error, Tuning.UsualDriftSigmas) + (variable.Wanders ? 0 : Tuning.AssumptionOdds);
        if (variable.Fault is not { } fault)
            return moved;
        double usualSigmas = Math.Abs(fault.UsualSize) / variable.Sigma;
        return DirectionOf(variable) * error > 0 ? Math.Log(2) + LogDensity(error, usualSigmas)
            : HeldShare * usualSigmas > 1 ? double.NegativeInfinity
            : moved;
    }

    // Student's t with five degrees of freedom. Its tails allow a gross error, but not one of dozens of sigmas
    // in a meter that hardly matters.
    private static double LogDensity(double error, double scale) =>
        -Math.Log(scale) - (3 * Math.Log(1 + (error * error / (5 * scale * scale))));
}
