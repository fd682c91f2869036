using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Evidence;
using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Baseline;

/// <summary>The baselines of one block's equations, and the windows of their changes against them.</summary>
internal sealed class BlockBaseline
{
    // A flow is shut below this share of its nominal value.
    private const double ShutShare = 0.1;

    private readonly Meter[] meters;

    public BlockBaseline(PlantModel model, EquationEvidence[] evidence)
    {
        meters = model.Meters;
        IsShut = new bool[model.Variables.Length];
        VariablesOf = [.. evidence.Select(own => own.Variables)];
        var uses = VariablesOf.Index().SelectMany(own => own.Item.Select(j => (j, own.Index)))
            .ToLookup(use => use.j, use => use.Index);
        EquationsOf = [.. model.Variables.Select((_, j) => uses[j].ToArray())];
        var stamps = StampsOf(model);
        Equations = [.. VariablesOf.Select((variables, e) =>
            new EquationBaseline(model, e, variables, LoadChoice.Of(e, model, VariablesOf, EquationsOf), stamps[e]))];
        Interval = new Interval(model, evidence);
        Windows = new Windows(VariablesOf, model.Variables.Length);
        Healthy = new HealthyVariance(model, evidence);
    }

    /// <summary>By equation.</summary>
    public int[][] VariablesOf { get; }

    /// <summary>By variable.</summary>
    public int[][] EquationsOf { get; }

    public EquationBaseline[] Equations { get; }

    /// <summary>By variable: true for a flow meter whose line was shut in the last interval.</summary>
    public bool[] IsShut { get; }

    public Interval Interval { get; }

    public Windows Windows { get; }

    public HealthyVariance Healthy { get; }

    /// <summary>An equation is learned once it has been followed for this long.</summary>
    public double LearningSeconds { get; set; } = Tuning.LearningSeconds;

    /// <summary>Closes the interval, and adds its changes to the windows.</summary>
    /// <param name="knownErrors">By variable, in its sigmas: the likeliest cause of each finding that stands.</param>
    public void Advance(ReadOnlySpan<double> knownErrors)
    {
        Interval.Close();
        for (int j = 0; j < meters.Length; j++)
            IsShut[j] = meters[j].IsFlow && Math.Abs(Interval.Values[j]) < ShutShare * meters[j].Nominal;
        for (int e = 0; e < Equations.Length; e++)
        {
            double knownFaults = 0;
            for (int k = 0; k < VariablesOf[e].Length; k++)
                knownFaults += Interval.Sums.Terms[e][k] * knownErrors[VariablesOf[e][k]];
            Equations[e].Compare(Interval, knownFaults);
        }

        Windows.Add(Interval.Sums, Interval.UsualSeconds);
        for (int e = 0; e < Equations.Length; e++)
        {
            if (!Equations[e].IsLearned && Interval.Sums.Equations[e].Weight > 0)
                LearnScatter(e);
        }

        Finish(LearningSeconds);
        Interval.Clear();
    }

    /// <summary>Ends the learning of each equation that has been followed for this long, and has seen enough.</summary>
    public void Finish(double leastSeconds)
    {
        for (int e = 0; e < Equations.Length; e++)
        {
            // Its windows are against earlier fits, and lack the known faults.
            if (Equations[e].Finish(leastSeconds, Interval.UsualSeconds))
                Windows.Clear(e);
        }
    }

    public void Renew(int equation)
    {
        Equations[equation].Renew();
        Windows.Clear(equation);
    }

    private static Stamp[] StampsOf(PlantModel model)
    {
        double[] point = [.. model.Variables.Select((variable, j) =>
            j < model.Meters.Length ? model.Meters[j].Bias.RemoveFrom(variable.Start) : variable.Start)];
        var functions = new CompiledFunctions(
            model.Graph, [.. model.Equations.SelectMany(own => new[] { own.Residual, own.Tolerance!.Sigma })]);
        functions.Evaluate(point);
        return [.. model.Equations.Select((_, e) =>
        {
            double variance = Square(functions.ValueOf((2 * e) + 1));
            bool hasValue = functions.Differentiate(2 * e) && double.IsFinite(variance);
            foreach (var (k, j) in functions.VariablesOf(2 * e).Index())
            {
                double sigma = j < model.Meters.Length
                    ? model.Meters[j].Accuracy.At(point[j])
                    : model.Variables[j].Sigma;
                variance += double.IsNaN(sigma) ? 0 : Square(functions.GradientOf(2 * e)[k] * sigma);
            }

            return hasValue ? new Stamp(functions.ValueOf(2 * e), Math.Sqrt(variance)) : default;
        })];
    }

    private void LearnScatter(int equation)
    {
        for (int index = 0; index < Windows.Count; index++)
        {
            var sums = Windows[index].Equations[equation];
            double known = Healthy.InAll(Windows[index], equation, Interval.UsualSeconds);
            Equations[equation].LearnScatter(sums.Weight, sums.Change / sums.StandingSigma, known);
        }
    }
}
