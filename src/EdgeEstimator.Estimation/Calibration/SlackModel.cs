using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Calibration;

/// <summary>
/// The plant's model with a slack in every equation that calibration judges, and a factor on each slack's sigma.
/// A change in a constant then acts on the residuals exactly as an error in the slacks of its equations.
/// </summary>
internal sealed class SlackModel
{
    // An exact equation starts with this share of the noise that its meters give it.
    private const double NearlyExact = 0.05;

    // A bend is felt at this many sigmas from the value, where the 95 % interval ends.
    private const double BendSigmas = 2;

    // The reach depends on the slope at its own end, so it is found by this many substitutions.
    private const int BendTrials = 8;

    // A reach beyond this many times both the sigma and the value is taken to have no end.
    private const double EndlessReach = 3;

    private readonly PlantModel stated;
    private readonly Variable[] variables;
    private readonly Equation[] equations;
    private readonly double[] usual;

    /// <param name="typical">A value for each meter, at which the equations' noise is taken.</param>
    public SlackModel(PlantModel model, double[] typical)
    {
        (stated, equations) = (model, [.. model.Equations]);
        var (graph, reconciler, all) = (model.Graph, new Reconciler(model), model.Variables.ToList());
        reconciler.Load(typical);
        usual = [.. model.Variables.Select(
            (variable, j) => j < typical.Length && !double.IsNaN(typical[j]) ? typical[j] : variable.Start)];
        reconciler.Newton.SolveLinearAt(usual);
        Noise = [.. reconciler.Linear.Scales.OfEquation.Select(noise => noise > 0 ? noise : 1)];
        bool IsParameter(int node) => graph[node].Operation == Operation.Parameter;
        IsFitted = [.. equations.Select(equation => graph.Reach([equation.Residual]).Any(IsParameter))];
        foreach (var (e, equation) in model.Equations.Index())
        {
            // An exact equation with a free unknown in it usually just defines that unknown.
            bool isDefinition = !IsFitted[e] && equation is { TransientShare: 0, Noise: 0, AverageSeconds: null }
                && graph.VariablesOf([equation.Residual]).Any(j => all[j].Kind == VariableKind.Free);
            if (equation.Tolerance is not null || isDefinition)
                continue;
            equations[e] = equation with
            {
                Residual = graph.Apply(Operation.Subtract, equation.Residual, graph.Variable(all.Count)),
                Tolerance = new Tolerance(all.Count, graph.Number(NearlyExact * Noise[e])),
            };
            all.Add(new Variable(equation.Name, VariableKind.Slack, Start: 0));
        }

        (variables, Factors) = ([.. all], [.. equations.Select(_ => 1.0)]);
    }

    public int Variables => variables.Length;

    /// <summary>By equation: what its meters' sigmas come to in it.</summary>
    public double[] Noise { get; }

    /// <summary>By equation: whether it uses a constant that is being fitted.</summary>
    public bool[] IsFitted { get; }

    /// <summary>By equation, on its sigma.</summary>
    public double[] Factors { get; }

    public int? SlackOf(int equation) => equations[equation].Tolerance?.Variable;

    public bool WasExact(int equation) =>
        stated.Equations[equation].Tolerance is not { Variable: var slack }
            || (variables[slack].SwitchedScale is not null && IsTiny(equation));

    /// <summary>The sigma that an exact equation has come to need.</summary>
    public double SigmaOfExact(int equation) =>
        Factors[equation] * stated.Graph[equations[equation].Tolerance!.Sigma].Number;

    /// <summary>How strongly a parameter now acts at the typical values, in its equations' noise.</summary>
    public double SlopeOf(int parameter)
    {
        int[] residuals = [.. stated.Equations.Select(equation => equation.Residual)];
        var slopes = new CompiledFunctions(stated.Graph, residuals, byParameters: true);
        slopes.Evaluate(usual);
        return Math.Sqrt(Enumerable.Range(0, slopes.Count).Sum(e =>
            Array.IndexOf(slopes.VariablesOf(e), parameter) is >= 0 and var place && slopes.Differentiate(e)
                ? Square(slopes.GradientOf(e)[place] / Noise[e])
                : 0));
    }

    /// <summary>
    /// A constant such as a divisor acts less and less to one side, so two sigmas must reach
    /// further there, or have no end.
    /// </summary>
    public double WidenedForBend(int constant, double sigma)
    {
        var constants = stated.Graph.Parameters;
        var (value, slope, widest) = (constants[constant], SlopeOf(constant), sigma);
        foreach (int side in (int[])[-1, 1])
        {
            double reach = sigma;
            for (int trial = 0; trial < BendTrials && double.IsFinite(reach); trial++)
            {
                constants[constant] = value + (BendSigmas * side * reach);
                reach = sigma * Math.Sqrt(slope / SlopeOf(constant));
            }

            widest = double.IsFinite(reach) ? Math.Max(widest, reach) : widest;
        }

        constants[constant] = value;
        return widest > EndlessReach * Math.Max(sigma, Math.Abs(value)) ? double.PositiveInfinity : widest;
    }

    /// <param name="looseness">
    /// Added to the sigma of each fitted equation, in its meters' noise, while the constants are still far off.
    /// </param>
    public PlantModel Build(double looseness)
    {
        var graph = stated.Graph;
        int Sigma(int e)
        {
            int own = equations[e].Tolerance!.Sigma;
            int added = graph.Number(IsFitted[e] ? looseness * Noise[e] : 0);
            int widened = graph.Apply(
                Operation.Multiply, graph.Number(Factors[e]), graph.Apply(Operation.Abs, own, own));
            return graph.Apply(Operation.Add, added, widened);
        }

        return stated with
        {
            Variables = variables,
            Equations = [.. equations.Select((equation, e) =>
                equation.Tolerance is { } tolerance
                    ? equation with { Tolerance = tolerance with { Sigma = Sigma(e) } }
                    : equation)],
            Derived = [],
        };
    }

    private bool IsTiny(int equation) =>
        stated.Graph[equations[equation].Tolerance!.Sigma] is { Operation: Operation.Number, Number: var sigma }
            && sigma < NearlyExact * Noise[equation];
}
