using EdgeEstimator.Estimation.Equations;

namespace EdgeEstimator.Estimation.Model;

/// <summary>A part of the plant that no equation joins to the rest, as a model of its own.</summary>
/// <param name="Variables">
/// The plant's number for each of its variables. Slacks that only the block has come after these.
/// </param>
/// <param name="Equations">The plant's number for each of its equations.</param>
internal sealed record Block(PlantModel Model, int[] Variables, int[] Equations)
{
    private const int InNoEquation = -1;

    /// <summary>
    /// Every variable is in one block. Those that are in no equation share one, which has nothing to solve.
    /// </summary>
    /// <param name="hasPassingError">True for an equation that needs a slack even if it is exact.</param>
    public static Block[] Split(PlantModel plant, Func<Equation, bool> hasPassingError)
    {
        var partition = new Partition(plant.Variables.Length);
        int[][] used = [.. plant.Equations.Select(equation => plant.Graph.VariablesOf(equation.Nodes))];
        foreach (int[] together in used.Concat(plant.Correlations.Select(group => group.Members)))
            partition.Join(together);

        var equations = Enumerable.Range(0, used.Length).ToLookup(e => partition.SetOf(used[e][0]));
        int testedMeters = plant.MetersInEquations().Length;
        return
        [
            .. Enumerable.Range(0, plant.Variables.Length)
                .GroupBy(j => equations.Contains(partition.SetOf(j)) ? partition.SetOf(j) : InNoEquation)
                .Select(set => Extract(plant, [.. set], [.. equations[set.Key]], hasPassingError, testedMeters)),
        ];
    }

    /// <summary>Picks the block's entries from an array by the plant's variables.</summary>
    public void Gather(ReadOnlySpan<double> ofPlant, Span<double> ofBlock)
    {
        for (int j = 0; j < ofBlock.Length && j < Variables.Length; j++)
            ofBlock[j] = ofPlant[Variables[j]];
    }

    private static Block Extract(
        PlantModel plant, int[] members, int[] equationNumbers, Func<Equation, bool> hasPassingError, int testedMeters)
    {
        int Local(int variable) => Array.BinarySearch(members, variable);
        Equation[] stated = [.. equationNumbers.Select(e => plant.Equations[e])];
        var graph = new ExpressionGraph();
        var copies = graph.CopyFrom(plant.Graph, stated.SelectMany(equation => equation.Nodes), Local);
        List<Variable> variables = [.. members.Select(j => plant.Variables[j])];

        var equations = new List<Equation>();
        foreach (var equation in stated)
        {
            var copy = equation with
            {
                Residual = copies[equation.Residual],
                Condition = equation.Condition is { } condition ? copies[condition] : null,
                Tolerance = equation.Tolerance is { } own
                    ? new Tolerance(Local(own.Variable), copies[own.Sigma])
                    : null,
            };
            equations.Add(copy.Tolerance is null && hasPassingError(copy) ? WithSlack(copy, graph, variables) : copy);
        }

        var model = new PlantModel(
            [.. members.Where(j => j < plant.Meters.Length).Select(j => plant.Meters[j])],
            [.. variables], graph, [.. equations], Derived: [],
            [.. plant.Correlations.Where(group => Local(group.Members[0]) >= 0)
                .Select(group => group with { Members = [.. group.Members.Select(Local)] })],
            plant.Confidence);

        // The blocks share the plant's chance of a false alarm by their numbers of meters.
        double share = Math.Max(1.0, model.MetersInEquations().Length) / Math.Max(1, testedMeters);
        return new Block(model with { Confidence = Math.Pow(plant.Confidence, share) }, members, equationNumbers);
    }

    private static Equation WithSlack(Equation exact, ExpressionGraph graph, List<Variable> variables)
    {
        int slack = variables.Count;
        variables.Add(new Variable(exact.Name, VariableKind.ExactSlack, Start: 0));
        return exact with
        {
            Residual = graph.Apply(Operation.Subtract, exact.Residual, graph.Variable(slack)),
            Tolerance = new Tolerance(slack, graph.Number(Variable.Exact)),
        };
    }
}
