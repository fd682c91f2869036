using EdgeEstimator.Estimation.Evidence;
using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Baseline;

/// <summary>
/// How far a window's mean change can stray in a healthy plant, as far as that is known without learning. A part
/// comes from each variable, and reaches all its equations together. The rest is each equation's own.
/// </summary>
internal sealed class HealthyVariance(PlantModel model, EquationEvidence[] evidence)
{
    // A meter with no reading is replaced by its estimate, which may hold this many sigmas of another's fault.
    private const double MissingSigmas = 30;

    private const double PassingWeight = Tuning.ChangePassingFactor * Tuning.ChangePassingFactor;

    private readonly double[] wander = [.. model.Variables.Select(WanderOf)];
    private readonly bool[] isRate =
        [.. model.Variables.Select(own => own is { Kind: VariableKind.Trend, Name: "rate" })];

    /// <summary>In its standing variances. Not for a free unknown.</summary>
    public double OfVariable(MisfitSums window, int variable)
    {
        var sums = window.Variables[variable];

        // The rates of a window add up to the difference of two readings, so their noise falls faster than a mean's.
        double noiseShare = isRate[variable] ? Math.Min(1, 2.0 / window.Intervals) : 1;
        double noise = PassingWeight * noiseShare * sums.Noise / (sums.Sigma * sums.Sigma);
        double missing = MissingSigmas * sums.Missing / window.Intervals;
        return (wander[variable] * wander[variable]) + noise + (missing * missing);
    }

    /// <summary>Its own part, in its standing variances.</summary>
    public double OfEquation(MisfitSums window, int equation, double intervalSeconds)
    {
        var sums = window.Equations[equation];
        double passing = sums.Noise + Vectors.Dot(window.Movements[equation], window.Movements[equation]);
        double variance = (PassingWeight * passing) + (sums.Doubt * sums.Doubt);
        int[] variables = evidence[equation].Variables;
        for (int k = 0; k < variables.Length; k++)
        {
            double share = model.Variables[variables[k]].Wanders ? Tuning.WeatherMismatchShare : 0;
            variance += Square(share * wander[variables[k]] * window.Terms[equation][k]);
        }

        return (variance / (sums.StandingSigma * sums.StandingSigma))
            + evidence[equation].CycleVarianceOver(sums.Weight * intervalSeconds)
            + (Tuning.EquationWander * Tuning.EquationWander);
    }

    /// <summary>Its own part, with those of its variables.</summary>
    public double InAll(MisfitSums window, int equation, double intervalSeconds)
    {
        double variance = OfEquation(window, equation, intervalSeconds);
        int[] variables = evidence[equation].Variables;
        for (int k = 0; k < variables.Length; k++)
        {
            double share = window.Terms[equation][k] / window.Equations[equation].StandingSigma;
            bool isAbsent = window.Variables[variables[k]].Missing > 0.5 * window.Intervals;
            variance += isAbsent ? 0 : share * share * OfVariable(window, variables[k]);
        }

        return variance;
    }

    private static double WanderOf(Variable variable) => variable.Kind switch
    {
        VariableKind.Meter or VariableKind.Slack => Tuning.MeterWander,
        VariableKind.Prior when variable.Fault is not null => Tuning.MeterWander,
        VariableKind.Prior => variable.Wanders ? Tuning.WeatherWander : Tuning.PriorWander,
        _ => 0,
    };
}
