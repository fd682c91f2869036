using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Reconciliation;

internal enum EquationState
{
    InForce,
    ConditionNotMet,
    Undefined,
}

/// <summary>The compiled equations, and which of them apply in this scan.</summary>
internal sealed class EquationSet
{
    public const string Unsolved = "the solver found no solution";

    public const string PhaseUnknown =
        "the state is too near saturation to tell water from steam; use a function such as h_water or rho_steam";

    private const int ScansBeforeReturn = 5;
    private const double SmallestSigma = 1e-12;

    private readonly PlantModel model;
    private readonly Observations observed;

    // Two outputs an equation: its condition, then its sigma.
    private readonly CompiledFunctions terms;
    private readonly int[] termVariables;
    private readonly int[] resting;
    private readonly bool[] conditionFailed;
    private readonly PhaseWatch phases;

    public EquationSet(PlantModel model, Observations observed)
    {
        (this.model, this.observed) = (model, observed);
        Residuals = new CompiledFunctions(model.Graph, [.. model.Equations.Select(equation => equation.Residual)]);
        int one = model.Graph.One;
        int[] roots = [.. model.Equations.SelectMany(equation => new[] { equation.Condition ?? one, equation.Tolerance?.Sigma ?? one })];
        terms = new CompiledFunctions(model.Graph, roots);
        termVariables = model.Graph.VariablesOf(roots);
        State = new EquationState[Count];
        Failure = new string[Count];
        resting = new int[Count];
        conditionFailed = new bool[Count];
        phases = new PhaseWatch(model);
    }

    public int Count => Residuals.Count;

    public CompiledFunctions Residuals { get; }

    public EquationState[] State { get; }

    /// <summary>Why an equation is undefined.</summary>
    public string?[] Failure { get; }

    /// <summary>True when a condition or a sigma needs a value that only the solution can give.</summary>
    public bool TermsNeedEstimates
    {
        get
        {
            foreach (int variable in termVariables)
            {
                if (!observed.Used[variable])
                    return true;
            }

            return false;
        }
    }

    public bool InForce(int equation) => State[equation] == EquationState.InForce;

    /// <summary>True for an equation that was set aside because the solver could not satisfy it.</summary>
    public bool IsUnsolved(int equation) => State[equation] == EquationState.Undefined && Failure[equation] == Unsolved;

    /// <summary>Needs this scan's observations.</summary>
    public void BeginScan()
    {
        Array.Fill(State, EquationState.InForce);
        foreach (int equation in phases.InDoubt(observed))
            SetAside(equation, PhaseUnknown);
    }

    /// <summary>For a row on its own, which says nothing about a balance that holds only on average.</summary>
    public void SetAsideAveraged()
    {
        for (int e = 0; e < Count; e++)
        {
            if (model.Equations[e].AverageSeconds is not null)
                SetAside(e, "it holds only on average, and this row stands alone");
        }
    }

    /// <summary>Applies the conditions, where NaN is an unknown value. True if an equation changed its state.</summary>
    public bool ApplyConditions(ReadOnlySpan<double> values, bool holdsIfUnknown)
    {
        terms.Evaluate(values);
        bool changed = false;
        for (int e = 0; e < Count; e++)
        {
            double truth = terms.ValueOf(2 * e);
            conditionFailed[e] = double.IsNaN(truth) ? !holdsIfUnknown : truth == 0;
            if (State[e] is EquationState.InForce or EquationState.ConditionNotMet)
            {
                var state = conditionFailed[e] || resting[e] > 0 ? EquationState.ConditionNotMet : EquationState.InForce;
                changed |= state != State[e];
                State[e] = state;
            }
        }

        return changed;
    }

    /// <summary>Works out the equations' own sigmas. True if one changed by enough to matter.</summary>
    public bool ApplySigmas(ReadOnlySpan<double> values)
    {
        terms.Evaluate(values);
        bool changed = false;
        for (int e = 0; e < Count; e++)
        {
            if (model.Equations[e].Tolerance is not { Variable: var slack })
                continue;
            double sigma = Math.Max(Math.Abs(terms.ValueOf((2 * e) + 1)), SmallestSigma);
            if (!double.IsFinite(sigma))
            {
                changed |= InForce(e);
                SetAside(e, terms.FailureOf((2 * e) + 1));
                sigma = 1;
            }

            if (!(Math.Abs((sigma / observed.Sigma[slack]) - 1) < 0.01))
                (observed.Sigma[slack], changed) = (sigma, true);
        }

        return changed;
    }

    public void SetAside(int equation, string failure)
    {
        if (InForce(equation))
            (State[equation], Failure[equation]) = (EquationState.Undefined, failure);
    }

    /// <summary>In a time series an equation stays out for a few scans, so that noise at its threshold does not toggle it.</summary>
    public void RememberConditions()
    {
        phases.Remember();
        for (int e = 0; e < Count; e++)
            resting[e] = conditionFailed[e] ? ScansBeforeReturn : Math.Max(0, resting[e] - 1);
    }
}
