namespace EdgeEstimator.Estimation.Model;

/// <summary>
/// Which meters answer for each other directly. A neighbourhood is one equation, together with those that share
/// a free unknown with it, since only together do they check anything.
/// </summary>
internal sealed class Neighbourhoods
{
    public Neighbourhoods(PlantModel model)
    {
        int[][] used = [.. model.Equations.Select(equation => model.Graph.VariablesOf([equation.Residual]))];
        var uses = used.Index().SelectMany(entry => entry.Item, (entry, variable) => (Equation: entry.Index, variable))
            .ToLookup(use => use.variable, use => use.Equation);
        var partition = new Partition(used.Length);
        foreach (var sharing in uses.Where(sharing => model.Variables[sharing.Key].Kind == VariableKind.Free))
            partition.Join([.. sharing]);

        OfEquation = [.. Enumerable.Range(0, used.Length).Select(partition.SetOf)];
        OfMeter = [.. model.Meters.Select((_, meter) => uses[meter].Select(e => OfEquation[e]).Distinct().ToArray())];
    }

    /// <summary>Neighbourhoods are numbered from zero to below this, with gaps.</summary>
    public int Count => OfEquation.Length;

    public int[] OfEquation { get; }

    public int[][] OfMeter { get; }
}
