using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Survey;

/// <summary>A call of plain h, s or rho so near saturation that a meter's ordinary error can change its phase.</summary>
/// <param name="IsInEquation">True if <paramref name="Index"/> counts equations, false if derived values.</param>
/// <param name="Superheat">T − Tsat(p) at the nominal values, in kelvin.</param>
/// <param name="Sigma">Of the superheat, from the sigmas of all that the pressure and temperature depend on.</param>
internal sealed record NearSaturation(bool IsInEquation, int Index, string Function, double Superheat, double Sigma)
{
    /// <summary>A state within this many kelvin is on the line even with no sigma, as in h(p, Tsat(p)).</summary>
    private const double OnLine = 1e-6;

    public static NearSaturation[] Find(PlantModel model, ModelSurvey survey)
    {
        var (values, sigmas) = NominalPoint(model, survey);
        var found = new List<NearSaturation>();
        foreach (var (isInEquation, index, node) in Calls(model))
        {
            var call = model.Graph[node];
            var (superheat, sigma) = SuperheatOf(model.Graph, call, values, sigmas);
            if (Math.Abs(superheat) <= (Tuning.PhaseSigmas * sigma) + OnLine)
                found.Add(new NearSaturation(isInEquation, index, Functions.NameOf(call.Operation), superheat, sigma));
        }

        return [.. found];
    }

    /// <summary>Meters are at their nominals and unknowns at their estimates. Anything else is NaN.</summary>
    private static (double[] Values, double[] Sigmas) NominalPoint(PlantModel model, ModelSurvey survey)
    {
        double[] values = new double[model.Variables.Length];
        double[] sigmas = new double[model.Variables.Length];
        foreach (var (index, meter) in model.Meters.Index())
        {
            values[index] = meter.Nominal ?? double.NaN;
            sigmas[index] = meter.Accuracy.At(meter.Typical);
        }

        foreach (var (index, derived) in model.Derived.Index())
        {
            if (model.Graph[derived.Node] is { Operation: Operation.Name } name && name.First >= model.Meters.Length)
            {
                values[name.First] = survey.DerivedValues[index];
                sigmas[name.First] = survey.DerivedSigmas[index];
            }
        }

        return (values, sigmas);
    }

    /// <summary>Each call with the entry that it is written in, and not those that only use that entry by name.</summary>
    private static IEnumerable<(bool IsInEquation, int Index, int Node)> Calls(PlantModel model)
    {
        HashSet<int> named = [.. model.Derived.Select(derived => derived.Node)];
        foreach (var (index, derived) in model.Derived.Index().DistinctBy(entry => entry.Item.Node))
        {
            foreach (int node in CallsUnder(model.Graph, derived.Node, named))
                yield return (false, index, node);
        }

        foreach (var (index, equation) in model.Equations.Index())
        {
            int[] roots = equation.Condition is { } condition ? [equation.Residual, condition] : [equation.Residual];
            foreach (int node in roots.Except(named).SelectMany(root => CallsUnder(model.Graph, root, named)).Distinct())
                yield return (true, index, node);
        }
    }

    private static IEnumerable<int> CallsUnder(ExpressionGraph graph, int root, HashSet<int> named)
    {
        var seen = new HashSet<int>();
        var pending = new Stack<int>([root]);
        while (pending.TryPop(out int node))
        {
            if (graph[node].IsLeaf || (node != root && named.Contains(node)) || !seen.Add(node))
                continue;
            if (graph[node].Operation is Operation.Enthalpy or Operation.Entropy or Operation.Density)
                yield return node;
            pending.Push(graph[node].Second);
            pending.Push(graph[node].First);
        }
    }

    private static (double Superheat, double Sigma) SuperheatOf(
        ExpressionGraph graph, Node call, double[] values, double[] sigmas)
    {
        var arguments = new CompiledFunctions(graph, [call.First, call.Second]);
        arguments.Evaluate(values);
        return PhaseWatch.Superheat(arguments, pressure: 0, sigmas);
    }
}
