using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Reconciliation;

/// <summary>
/// The plant's named expressions at the solution, with their sigmas; NaN for those that are not known.
/// Blocks are independent, so the variance of an expression is the sum of what each block gives it.
/// </summary>
internal sealed class DerivedValues
{
    private readonly (Reconciler Reconciler, int[] Variables)[] blocks;
    private readonly CompiledFunctions functions, conditions;
    private readonly Part[][] parts;
    private readonly double[] solution, knownSolution, slopes, sensitivity, ownShares;
    private readonly bool[] isSolved, hasSlope, isLoosened;

    /// <summary>For a plant that is solved as a whole.</summary>
    public DerivedValues(Reconciler whole)
        : this(whole.Model, [(whole, [.. Enumerable.Range(0, whole.Model.Variables.Length)])])
    {
    }

    /// <param name="blocks">Each with the plant's number for its variables.</param>
    public DerivedValues(PlantModel plant, (Reconciler Reconciler, int[] Variables)[] blocks)
    {
        this.blocks = blocks;
        functions = new CompiledFunctions(plant.Graph, [.. plant.Derived.Select(value => value.Node)]);
        conditions = new CompiledFunctions(plant.Graph, [.. plant.Derived.Select(value => value.Condition ?? plant.Graph.One)]);
        var places = new (int Block, int Local)[plant.Variables.Length];
        foreach (var (block, (_, variables)) in blocks.Index())
        {
            foreach (var (local, variable) in variables.Index())
                places[variable] = (block, local);
        }

        parts = [.. plant.Derived.Select((_, k) => functions.VariablesOf(k).Index()
            .GroupBy(use => places[use.Item].Block)
            .Select(uses => new Part(uses.Key, [.. uses.Select(use => places[use.Item].Local)], [.. uses.Select(use => use.Index)]))
            .ToArray())];
        solution = new double[places.Length];
        knownSolution = new double[places.Length];
        slopes = new double[places.Length];
        sensitivity = new double[blocks.Max(block => block.Reconciler.Model.Variables.Length)];
        ownShares = [.. plant.Derived.Select(value => value.OwnShare)];
        isSolved = [.. blocks.Select(_ => true)];
        isLoosened = new bool[blocks.Length];
        hasSlope = new bool[parts.Length];
        Values = new double[parts.Length];
        Sigmas = new double[parts.Length];
    }

    public double[] Values { get; }

    public double[] Sigmas { get; }

    /// <summary>By block. What uses a block with no sound solution is not known.</summary>
    public Span<bool> IsSolved => isSolved;

    /// <summary>Needs each solved block's <see cref="Uncertainties"/>.</summary>
    public void Update()
    {
        if (parts.Length == 0)
            return;
        CollectSolution();
        functions.Evaluate(solution);
        conditions.Evaluate(knownSolution);
        for (int k = 0; k < parts.Length; k++)
        {
            bool isKnown = conditions.ValueOf(k) == 1 && UsesOnlySolved(k);
            hasSlope[k] = isKnown && functions.Differentiate(k);
            Values[k] = isKnown ? functions.ValueOf(k) : double.NaN;
            Sigmas[k] = hasSlope[k] ? Math.Sqrt(VarianceOf(k)) : double.NaN;
        }

        DropUnobservable();
        for (int k = 0; k < parts.Length; k++)
            Sigmas[k] = ownShares[k] > 0 ? double.Hypot(Sigmas[k], ownShares[k] * Values[k]) : Sigmas[k];
    }

    /// <summary>True if its condition is known to be false.</summary>
    public bool IsOff(int derived) => conditions.ValueOf(derived) == 0;

    public int[] VariablesOf(int derived) => functions.VariablesOf(derived);

    /// <summary>Marks, by the plant's variables, the suspects that give a known value a real share of its variance.</summary>
    public void MarkSuspectsBehind(int derived, Span<bool> marks)
    {
        foreach (var part in hasSlope[derived] ? parts[derived] : [])
        {
            var (reconciler, variables) = blocks[part.Block];
            var observed = reconciler.Observed;
            if (!observed.Widening.ContainsAnyExcept(0))
                continue;

            // An error in observation j moves the value by (P ∇f)_j / variance_j, so it adds (P ∇f)_j² / variance_j.
            var covariance = sensitivity.AsSpan(0, observed.Value.Length);
            covariance.Clear();
            for (int k = 0; k < part.Variables.Length; k++)
                covariance[part.Variables[k]] = functions.GradientOf(derived)[part.Entries[k]];
            reconciler.Linear.Factor.ApplyCovariance(covariance);
            for (int j = 0; j < variables.Length; j++)
            {
                double share = Square(covariance[j] / Sigmas[derived]) / observed.VarianceOf(j);
                marks[variables[j]] |= observed.Widening[j] > 0 && share > Tuning.RestsOnShare;
            }
        }
    }

    private void CollectSolution()
    {
        for (int block = 0; block < blocks.Length; block++)
        {
            var (reconciler, variables) = blocks[block];
            for (int j = 0; j < variables.Length; j++)
            {
                bool isKnown = isSolved[block] && !double.IsNaN(reconciler.Sigmas.OfVariable[j]);
                solution[variables[j]] = reconciler.Linear.Estimate[j];
                knownSolution[variables[j]] = isKnown ? reconciler.Linear.Estimate[j] : double.NaN;
            }
        }
    }

    private bool UsesOnlySolved(int derived)
    {
        foreach (var part in parts[derived])
        {
            if (!isSolved[part.Block])
                return false;
        }

        return true;
    }

    // A sum of two unobservable flows can still be known, so each expression is tested for itself.
    private void DropUnobservable()
    {
        for (int k = 0; k < parts.Length; k++)
        {
            if (double.IsNaN(Values[k]) || !UsesUnobservable(k, out bool isFlat))
                continue;
            foreach (var part in parts[k])
                Loosen(part.Block, true);
            if (!hasSlope[k] || isFlat || Uncertainties.Follows(VarianceOf(k), Sigmas[k]))
                Values[k] = Sigmas[k] = double.NaN;
        }

        for (int block = 0; block < blocks.Length; block++)
            Loosen(block, false);
    }

    private void Loosen(int block, bool wanted)
    {
        if (isLoosened[block] != wanted)
            blocks[block].Reconciler.Linear.Factorise(wanted ? Uncertainties.Loosening : 1);
        isLoosened[block] = wanted;
    }

    /// <param name="isFlat">The idle branch of a min or max has no slope, but might be the live one at the true value.</param>
    private bool UsesUnobservable(int derived, out bool isFlat)
    {
        bool uses = isFlat = false;
        int[] variables = functions.VariablesOf(derived);
        for (int k = 0; k < variables.Length; k++)
        {
            bool isUnobservable = double.IsNaN(knownSolution[variables[k]]);
            uses |= isUnobservable;
            isFlat |= isUnobservable && functions.GradientOf(derived)[k] == 0;
        }

        return uses;
    }

    private double VarianceOf(int derived)
    {
        double variance = 0;
        foreach (var part in parts[derived])
        {
            for (int k = 0; k < part.Entries.Length; k++)
                slopes[k] = functions.GradientOf(derived)[part.Entries[k]];
            variance += blocks[part.Block].Reconciler.Linear.Factor.VarianceOf(part.Variables, slopes);
        }

        return variance;
    }

    /// <summary>The variables of one block that an expression uses, and their places in its gradient.</summary>
    private sealed record Part(int Block, int[] Variables, int[] Entries);
}
