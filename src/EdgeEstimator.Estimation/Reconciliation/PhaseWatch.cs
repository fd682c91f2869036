using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Steam;

namespace EdgeEstimator.Estimation.Reconciliation;

/// <summary>
/// Finds the equations that call plain h, s or rho so near saturation that the readings cannot say which phase is meant.
/// The wrong one would be blamed on a healthy meter.
/// </summary>
internal sealed class PhaseWatch
{
    // A state that was in doubt must get this much further from the line, so that noise does not toggle its equation.
    private const double Hysteresis = 1.5;

    // Two outputs for each call: its pressure, then its temperature.
    private readonly CompiledFunctions arguments;
    private readonly int[] equationOfCall, found;
    private readonly bool[] isInDoubt, wasInDoubt;

    public PhaseWatch(PlantModel model)
    {
        var graph = model.Graph;
        var calls = model.Equations.Index()
            .SelectMany(entry => graph.Reach([entry.Item.Residual]), (entry, node) => (Equation: entry.Index, Node: graph[node]))
            .Where(call => call.Node.Operation is Operation.Enthalpy or Operation.Entropy or Operation.Density)
            .ToArray();
        arguments = new CompiledFunctions(graph, [.. calls.SelectMany(call => new[] { call.Node.First, call.Node.Second })]);
        equationOfCall = [.. calls.Select(call => call.Equation)];
        found = new int[calls.Length];
        isInDoubt = new bool[calls.Length];
        wasInDoubt = new bool[calls.Length];
    }

    public ReadOnlySpan<int> InDoubt(Observations observed)
    {
        if (found.Length == 0)
            return [];
        arguments.Evaluate(observed.Value);
        int count = 0;
        for (int call = 0; call < found.Length; call++)
        {
            var (superheat, sigma) = Superheat(arguments, 2 * call, observed.Sigma);
            isInDoubt[call] = Math.Abs(superheat) < Tuning.PhaseSigmas * sigma * (wasInDoubt[call] ? Hysteresis : 1);
            if (isInDoubt[call])
                found[count++] = equationOfCall[call];
        }

        return found.AsSpan(0, count);
    }

    public void Remember() => isInDoubt.CopyTo(wasInDoubt, 0);

    /// <summary>T − Tsat(p) and its sigma, for evaluated outputs that are a pressure and then a temperature.</summary>
    public static (double Kelvins, double Sigma) Superheat(CompiledFunctions arguments, int pressure, double[] sigmas)
    {
        int temperature = pressure + 1;
        if (!arguments.Differentiate(pressure) || !arguments.Differentiate(temperature))
            return (double.NaN, double.NaN);

        // σ² = Σ ((∂T/∂x − Tsat′ ∂p/∂x) σ_x)², over the variables x of either argument
        var boiling = SteamFunctions.SaturationTemperature(arguments.ValueOf(pressure));
        double variance = 0;
        for (int output = pressure; output <= temperature; output++)
        {
            foreach (int variable in arguments.VariablesOf(output))
            {
                double slope = arguments.SlopeBy(temperature, variable) - (boiling.ByFirst * arguments.SlopeBy(pressure, variable));
                bool isCounted = output == temperature && arguments.VariablesOf(pressure).Contains(variable);
                variance += isCounted ? 0 : Square(slope * sigmas[variable]);
            }
        }

        return (arguments.ValueOf(temperature) - boiling.Value, Math.Sqrt(variance));
    }
}
