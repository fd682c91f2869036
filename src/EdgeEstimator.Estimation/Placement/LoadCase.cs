using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Reconciliation;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Survey;

namespace EdgeEstimator.Estimation.Placement;

/// <param name="Values">By meter; NaN for one that the equations are to supply.</param>
internal sealed record OperatingPoint(string Name, double Weight, double[] Values);

/// <summary>What is to be known well: a meter, or an entry of the model's derived values.</summary>
internal sealed record Target(int Index, bool IsMeter);

/// <param name="Target">NaN if it is unobservable, or if there is none.</param>
/// <param name="Bits">The expected Kullback-Leibler divergence of the reconciled meters from the raw ones.</param>
/// <param name="Checked">The meters whose errors would be caught.</param>
/// <param name="Pinned">Those of them that could also be told from every other.</param>
internal readonly record struct Merit(Estimate Target, double Relative, double Bits, double Checked, double Pinned);

/// <summary>The plant linearised at one load, with any set of its candidates installed. It is the solver that <c>reconcile</c> uses.</summary>
internal sealed class LoadCase
{
    /// <summary>A meter that an exact equation fixes would otherwise be worth infinitely many bits.</summary>
    public const double LeastVarianceShare = 1e-8;

    private const double Loose = 1e3;

    private readonly Target? target;
    private readonly DerivedValues derived;
    private readonly double[] point;

    public LoadCase(PlantModel model, OperatingPoint load, Target? target)
    {
        (Reconciler, this.target, Weight) = (new Reconciler(model), target, load.Weight);
        derived = new DerivedValues(Reconciler);
        Candidates = [.. Enumerable.Range(0, model.Meters.Length).Where(meter => !model.Meters[meter].Installed)];
        var observed = Reconciler.Observed;

        // A meter with no value here is held loosely at its nominal, and then taken where the equations put it.
        double[] values = [.. load.Values.Select((value, meter) => double.IsNaN(value) ? model.Meters[meter].Nominal ?? value : value)];
        Reconciler.Load(values);
        for (int meter = 0; meter < values.Length; meter++)
            observed.Sigma[meter] *= double.IsNaN(load.Values[meter]) ? Loose : 1;
        bool isSolved = Solve();
        Reconciler.Load([.. load.Values.Select((value, meter) =>
            !double.IsNaN(value) ? value : isSolved ? Reconciler.Linear.Estimate[meter] : model.Meters[meter].Typical)]);
        HasSolution = Solve();
        Fits = Reconciler.Residuals.Objective <= Reconciler.Limits.Objective(Reconciler.Residuals.DegreesOfFreedom);

        // With no residuals, every set of meters is analysed at this same point.
        point = [.. Reconciler.Linear.Estimate];
        for (int j = 0; j < point.Length; j++)
            observed.Value[j] = observed.Used[j] ? point[j] : double.NaN;
    }

    public Reconciler Reconciler { get; }

    public int[] Candidates { get; }

    public double Weight { get; }

    public bool HasSolution { get; }

    /// <summary>False if the values given for this load contradict the equations.</summary>
    public bool Fits { get; }

    /// <param name="chosen">Places in <see cref="Candidates"/>.</param>
    public void Install(ReadOnlySpan<int> chosen)
    {
        for (int place = 0; place < Candidates.Length; place++)
            Reconciler.Observed.Used[Candidates[place]] = chosen.Contains(place);
        Reconciler.AnalyseAt(point);
    }

    public Merit MeritOf(ReadOnlySpan<int> chosen, bool withCoverage = true)
    {
        Install(chosen);
        var (observed, sigmas) = (Reconciler.Observed, Reconciler.Sigmas);
        int[] installed = [.. Enumerable.Range(0, Reconciler.Model.Meters.Length).Where(meter => observed.Used[meter])];
        int[][] twins = withCoverage ? [.. installed.Select(meter => Twins.Of(meter, Reconciler)).OfType<int[]>()] : [];
        double bits = Reconciler.Residuals.DegreesOfFreedom == 0 ? 0
            : installed.Sum(meter => -Math.Log2(Math.Clamp(Reconciler.Linear.Inverse.VarianceOf(meter) / observed.VarianceOf(meter), LeastVarianceShare, 1)) / 2);
        sigmas.UpdateVariables();
        derived.Update();
        var known = target switch
        {
            null => Estimate.Unknown,
            { IsMeter: true } => new Estimate(point[target.Index], sigmas.OfVariable[target.Index]),
            _ => new Estimate(derived.Values[target.Index], derived.Sigmas[target.Index]),
        };
        return new Merit(known, known.Sigma / Math.Abs(known.Value), bits, twins.Length, twins.Count(others => others.Length == 0));
    }

    /// <summary>The target's slope by each variable.</summary>
    public double[] TargetGradient()
    {
        double[] gradient = new double[point.Length];
        if (target is null)
            return gradient;
        var model = Reconciler.Model;
        var function = new CompiledFunctions(model.Graph, [target.IsMeter ? model.Graph.Variable(target.Index) : model.Derived[target.Index].Node]);
        function.Evaluate(point);
        function.Differentiate(0);
        foreach (var (entry, variable) in function.VariablesOf(0).Index())
            gradient[variable] = function.GradientOf(0)[entry];
        return gradient;
    }

    private bool Solve()
    {
        while (!Reconciler.Solve())
        {
            if (!Reconciler.Newton.SetAsideBlocked())
                return false;
        }

        return true;
    }
}
