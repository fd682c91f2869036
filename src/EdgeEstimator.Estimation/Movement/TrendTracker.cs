using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Results;

namespace EdgeEstimator.Estimation.Movement;

/// <summary>
/// Supplies the values of <c>rate</c> and <c>lag</c>, from the movements of what their arguments use.
/// </summary>
internal sealed class TrendTracker(PlantModel model)
{
    private const double UsualSeconds = 3600;

    // White noise gives a rate's bend about the variance that it gives the rate.
    private const double NoiseMargin = 1.5;

    private readonly CompiledFunctions arguments = new(model.Graph, [.. model.Trends.Select(trend => trend.Node)]);
    private readonly double[] point = [.. model.Variables.Select(variable => variable.Start)];

    // By trend: how far its argument is ahead of itself lagged; the same of that lead; and the lead's mean square.
    private readonly double[] leads = new double[model.Trends.Length];
    private readonly double[] bends = new double[model.Trends.Length];
    private readonly double[] usualSquared = new double[model.Trends.Length];
    private readonly double[] usualBendSquared = new double[model.Trends.Length];

    /// <summary>All arguments are by variable. It fills in the trends' own places of the last two.</summary>
    public void Update(
        ReadOnlySpan<double> movements, ReadOnlySpan<double> noiseVariances, ReadOnlySpan<Estimate> estimates,
        double elapsedSeconds, double secondsSeen, Span<double> values, Span<ValueMovement> states)
    {
        if (leads.Length == 0)
            return;
        for (int j = 0; j < point.Length; j++)
        {
            double known = double.IsNaN(estimates[j].Value) ? values[j] : estimates[j].Value;
            point[j] = double.IsNaN(known) ? point[j] : known;
        }

        arguments.Evaluate(point);
        for (int k = 0; k < leads.Length; k++)
        {
            var (movement, noiseVariance) = MovementOf(k, movements, noiseVariances);
            int variable = model.Trends[k].Variable;
            states[variable] = Follow(k, movement, noiseVariance, elapsedSeconds, secondsSeen);
            values[variable] = secondsSeen > 0 ? leads[k] * PerLead(k) : double.NaN;
        }
    }

    private double PerLead(int trend) => model.Trends[trend].LagSeconds is null ? 1 / Tuning.RateSeconds : 1;

    /// <param name="movement">NaN if it is not known.</param>
    private ValueMovement Follow(
        int k, double movement, double noiseVariance, double elapsedSeconds, double secondsSeen)
    {
        double lagSeconds = model.Trends[k].LagSeconds ?? Tuning.RateSeconds;
        var filter = LagFilter.Over(elapsedSeconds, lagSeconds);
        double before = leads[k];
        leads[k] = filter.Next(before, double.IsFinite(movement) ? movement : 0);
        bends[k] = filter.Next(bends[k], leads[k] - before);

        // A trend whose meter is lost fades to zero, and is taken as wrong by its usual size.
        if (!double.IsFinite(movement))
            return new ValueMovement { LagError = PerLead(k) * Math.Sqrt(usualSquared[k]) };
        usualSquared[k] += (1 - Math.Exp(-elapsedSeconds / UsualSeconds)) * ((leads[k] * leads[k]) - usualSquared[k]);

        // It lacks what came before the start.
        // A rate is also late by its filter, so it is off by its own change in that time.
        double unseenShare = Math.Exp(-secondsSeen / lagSeconds);
        double unseen = secondsSeen > 0 ? leads[k] * unseenShare / (1 - unseenShare) : 0;
        double noise = filter.Gain * Math.Sqrt(noiseVariance);
        bool isRate = model.Trends[k].LagSeconds is null;
        double late = isRate ? PlantMovement.BeyondNoise(bends[k], noise) : 0;

        // A gauge shows what is stored only roughly: a drum's level swells while its water runs down.
        double doubt = isRate ? Tuning.LagDoubtShare * leads[k] : 0;
        double rateVariance = Square(PerLead(k) * noise);
        return new ValueMovement
        {
            Wander = isRate ? PerLead(k) * WanderOf(k, noise, elapsedSeconds, secondsSeen) : 0,
            LagError = PerLead(k) * (unseen + late + doubt),
            NoiseVariance = rateVariance,

            // The mean of a rate is (last reading − first reading) / W, so only two readings' noise is in it.
            CancelSeconds = isRate ? Math.Sqrt(2) * lagSeconds / filter.Gain : 0,
            ExtraScatter = isRate ? (ScatterGain(filter.Decay) - 1) * rateVariance : 0,
        };
    }

    // Half the variance of a rate's first differences, over its noise variance:
    // (1 + (2 − d)² + (1 − d)³ / (1 + d)) / 2
    private static double ScatterGain(double decay) =>
        (1 + Square(2 - decay) + (Math.Pow(1 - decay, 3) / (1 + decay))) / 2;

    /// <summary>
    /// A held or coarse reading moves in jumps, so its rate swings by more than its noise from scan to scan shows.
    /// </summary>
    private double WanderOf(int k, double noise, double elapsedSeconds, double secondsSeen)
    {
        double share = secondsSeen > 0 ? Math.Min(1, elapsedSeconds / Math.Min(secondsSeen, UsualSeconds)) : 0;
        usualBendSquared[k] += share * ((bends[k] * bends[k]) - usualBendSquared[k]);
        return Math.Sqrt(Math.Max(0, usualBendSquared[k] - (NoiseMargin * noise * noise)));
    }

    // Δf = Σ (∂f/∂x) Δx
    private (double Movement, double NoiseVariance) MovementOf(
        int trend, ReadOnlySpan<double> movements, ReadOnlySpan<double> noiseVariances)
    {
        if (!arguments.Differentiate(trend))
            return (double.NaN, 0);
        int[] variables = arguments.VariablesOf(trend);
        var slopes = arguments.GradientOf(trend);
        double movement = 0, noiseVariance = 0;
        for (int k = 0; k < variables.Length; k++)
        {
            movement += slopes[k] * movements[variables[k]];
            noiseVariance += slopes[k] * slopes[k] * noiseVariances[variables[k]];
        }

        return (movement, noiseVariance);
    }
}
