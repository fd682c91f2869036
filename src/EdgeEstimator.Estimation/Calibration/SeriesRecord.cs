using EdgeEstimator.Estimation.Evidence;
using EdgeEstimator.Estimation.Model;
using MathNet.Numerics.Statistics;

namespace EdgeEstimator.Estimation.Calibration;

/// <summary>One equation in one row. All but the misfit are as the estimator expected them.</summary>
/// <param name="Misfit">NaN if the equation was out.</param>
/// <param name="Transient">A variance, as are the last two.</param>
internal readonly record struct MisfitSample(
    float Misfit, float Sigma, float Transient, float MeterNoise, float MeterScatter);

/// <summary>
/// What the estimator sees in a history when it accuses nobody. The passing errors are learned from this.
/// </summary>
internal sealed class SeriesRecord
{
    // A reading this many sigmas, or usual changes, from both its neighbours is left out of the fit.
    private const double LeapSigmas = 3;
    private const int UsualChangeRows = 20;

    private readonly PlantModel model;
    private readonly EquationEvidence[] evidence;
    private readonly (double Mean, int Count)[] usualChange;
    private readonly List<double>[] noises;

    /// <param name="mostRows">How many rows to keep for the fit, evenly spread.</param>
    public SeriesRecord(PlantModel model, IReadOnlyList<HistoryRow> rows, int mostRows)
    {
        this.model = model;
        var estimator = new Estimator(model);
        evidence = [.. estimator.Blocks
            .SelectMany(block => block.Solution.Block.Equations.Zip(block.Evidence.Equations))
            .OrderBy(pair => pair.First).Select(pair => pair.Second)];
        PlantVariables = [.. estimator.Blocks.SelectMany(block => block.Solution.Block.Equations.Zip(
                block.Evidence.Equations, (e, own) => (e, Variables: InPlant(own.Variables, block.Solution.Block))))
            .OrderBy(pair => pair.e).Select(pair => pair.Variables)];
        usualChange = new (double, int)[model.Meters.Length];
        noises = [.. model.Meters.Select(_ => new List<double>())];
        Seconds = [.. rows.Select(row => row.SecondsSince(rows[0]))];
        SpacingSeconds = Seconds.Zip(Seconds.Skip(1), (earlier, later) => later - earlier).Median();
        Misfits = [.. evidence.Select(_ => new MisfitSample[rows.Count])];
        Windows = new WindowMeans(model.Meters.Length, evidence, SpacingSeconds);

        var kept = new Thinned<FitRow>(mostRows);
        double[]? before = null;
        FitRow? current = null;
        for (int row = 0; row < rows.Count; row++)
        {
            estimator.Observe(rows[row].Readings, row == 0 ? 0 : Seconds[row] - Seconds[row - 1]);
            Note(estimator, row);
            var next = RowOf(estimator);
            if (current is not null)
                kept.Add(WithoutLeaps(before, current, next.Values));
            (before, current) = (current?.Values, next);
        }

        kept.Add(current!);
        FitRows = [.. kept.Kept];
    }

    /// <summary>By row, from the first.</summary>
    public double[] Seconds { get; }

    public double SpacingSeconds { get; }

    /// <summary>False if the rows are too far apart to show lags, storage or a meter's own noise.</summary>
    public bool ShowsDynamics => SpacingSeconds <= Tuning.LongestNoiseSeconds;

    /// <summary>By equation, then by row.</summary>
    public MisfitSample[][] Misfits { get; }

    /// <summary>
    /// By equation: the plant's number for each variable that it has a slope by, or −1 for a slack of its block.
    /// </summary>
    public int[][] PlantVariables { get; }

    public WindowMeans Windows { get; }

    public FitRow[] FitRows { get; }

    /// <summary>In how many rows no balance was much widened.</summary>
    public int SteadyRows { get; private set; }

    /// <summary>The median of what was learned of a meter's noise, over the rows in which it was checked.</summary>
    public double NoiseOf(int meter) => noises[meter].Count == 0 ? 0 : Math.Sqrt(noises[meter].Median());

    private static int[] InPlant(int[] variables, Block block) =>
        [.. variables.Select(j => j < block.Variables.Length ? block.Variables[j] : -1)];

    private void Note(Estimator estimator, int row)
    {
        foreach (var (e, own) in evidence.Index())
        {
            Misfits[e][row] = new MisfitSample(
                own.IsCurrent ? (float)own.Misfit : float.NaN,
                (float)own.StandingSigma, (float)own.Transient, (float)own.MeterNoise, (float)own.MeterScatter);
        }

        foreach (var (meter, noise) in estimator.Movement.Noises.Index())
        {
            if (row % UsualChangeRows == UsualChangeRows - 1 && noise.Variance > 0)
                noises[meter].Add(noise.Variance);
        }

        Windows.Add(Seconds[row], estimator.Movement);
        SteadyRows += estimator.IsSteady() == false ? 0 : 1;
    }

    /// <summary>
    /// Passing errors are weighed as in a verdict, so that no standing sigma grows to cover an error in their sizes.
    /// </summary>
    private FitRow RowOf(Estimator estimator)
    {
        // An equation's noise is the stated one.
        // What the estimator learns of it as it goes would take in bad readings too.
        const double factor = Tuning.PassingFactor * Tuning.PassingFactor;
        return new FitRow(
            [.. estimator.Movement.Values],
            [.. estimator.Movement.States.Select(state => factor * state.PassingVariance)],
            [.. evidence.Select(
                (own, e) => factor * (own.OwnPassing - own.OwnNoise + Square(model.Equations[e].Noise)))]);
    }

    /// <summary>
    /// A lone leap in a meter that nothing checks would pull on the fit, with no residual to show it.
    /// </summary>
    private FitRow WithoutLeaps(double[]? before, FitRow row, double[] after)
    {
        double[] values = [.. row.Values];
        for (int meter = 0; meter < usualChange.Length && before is not null; meter++)
        {
            double value = values[meter];
            if (double.IsNaN(before[meter] + value + after[meter]) || model.Meters[meter].IsContact)
                continue;
            ref var usual = ref usualChange[meter];
            double lower = Math.Min(before[meter], after[meter]);
            double upper = Math.Max(before[meter], after[meter]);
            double median = Math.Clamp(value, lower, upper);
            double limit = LeapSigmas * Math.Max(model.Meters[meter].Accuracy.At(median), usual.Mean);
            double cappedChange = Math.Min(Math.Abs(value - before[meter]), limit);
            usual.Mean += (cappedChange - usual.Mean) / Math.Min(++usual.Count, UsualChangeRows);
            values[meter] = Math.Abs(value - median) > limit ? double.NaN : value;
        }

        return row with { Values = values };
    }
}
