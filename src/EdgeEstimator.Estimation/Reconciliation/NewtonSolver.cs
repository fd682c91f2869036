using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Reconciliation;

/// <summary>Repeats linearise and solve until the point stands still, with a bounded number of steps.</summary>
internal sealed class NewtonSolver(PlantModel model, Observations observed, EquationSet equations, LinearModel linear)
{
    private const int MostIterations = 50;
    private const int PatientIterations = 12;
    private const int MostBlockedSteps = 8;
    private const int MostHalvings = 20;
    private const double Tolerance = 1e-4;

    // The estimate is a step ahead of the point. If steps are short and shrinking fast, the next would be within the tolerance.
    private const double LongestLastStep = 0.02;
    private const double FarSigmas = 10;

    // A kink or a seam in the steam tables can keep a point trembling by a trifle of a sigma.
    private const double LateTolerance = 2e-2;

    // An equation that the last step left this near to the worst misfit is part of the same trouble.
    private const double UnsettledShare = 1e-3;

    private readonly double[] coldStart = [.. model.Variables.Select(variable => variable.Start)];
    private readonly double[] previous = new double[model.Variables.Length];
    private readonly bool[] failed = new bool[equations.Count];

    // Why an equation had no value where the last solve wanted to go.
    private readonly string?[] blockedBy = new string[equations.Count];

    /// <summary>Where to start variables that have no usable reading: the last sound solution, or the plant file's values.</summary>
    public double[] Fallback { get; } = [.. model.Variables.Select(variable => variable.Start)];

    /// <summary>Where the last solve began: at the readings, as far as the equations have a value there.</summary>
    public double[] Start { get; } = new double[model.Variables.Length];

    public void ForgetFallback() => coldStart.CopyTo(Fallback, 0);

    public bool Solve()
    {
        if (SolveFrom(Fallback))
            return true;
        return !Fallback.AsSpan().SequenceEqual(coldStart) && SolveFrom(coldStart);
    }

    /// <summary>One linear solve around a point, with no iteration.</summary>
    public bool SolveLinearAt(ReadOnlySpan<double> point)
    {
        point.CopyTo(linear.Point);
        if (!linear.Linearise(failed))
            return false;
        linear.SolveAfresh();
        return double.IsFinite(linear.Distance());
    }

    /// <summary>Drops the equations whose range of validity stopped the last solve. False if there were none.</summary>
    public bool SetAsideBlocked()
    {
        bool any = false;
        for (int e = 0; e < blockedBy.Length; e++)
        {
            if (blockedBy[e] is { } failure && equations.InForce(e))
            {
                equations.SetAside(e, failure);
                any = true;
            }
        }

        return any;
    }

    /// <summary>After a failed solve: drops the blocked equations, or else those that it left furthest from holding.</summary>
    public bool SetAsideObstacles() => SetAsideBlocked() || SetAsideUnsettled();

    private bool SetAsideUnsettled()
    {
        double worst = 0;
        for (int e = 0; e < equations.Count; e++)
            worst = Math.Max(worst, linear.MisfitOf(e));
        for (int e = 0; e < equations.Count && worst > 0; e++)
        {
            if (linear.MisfitOf(e) >= UnsettledShare * worst)
                equations.SetAside(e, EquationSet.Unsolved);
        }

        return worst > 0;
    }

    private bool SolveFrom(double[] fallback)
    {
        Array.Clear(blockedBy);
        for (int j = 0; j < fallback.Length; j++)
            linear.Point[j] = observed.Used[j] && observed.Widening[j] == 0 ? observed.Value[j] : fallback[j];
        if (!linear.Linearise(failed) && !Retreat(fallback) && !Retreat(coldStart))
        {
            do
            {
                NoteBlocked();
                SetAsideBlocked();
            }
            while (!linear.Linearise(failed));
        }

        linear.Point.CopyTo(Start, 0);
        linear.SolveAfresh();
        double lastDistance = double.PositiveInfinity;
        for (int iteration = 0, blockedSteps = 0; iteration < MostIterations && blockedSteps < MostBlockedSteps; iteration++)
        {
            double distance = linear.Distance();
            if (!double.IsFinite(distance))
                return false;
            if (distance < (iteration < PatientIterations ? Tolerance : LateTolerance))
                return true;
            if (iteration > 1 && distance < LongestLastStep && distance * distance < Tolerance * lastDistance)
                return true;

            // A late step that gains nothing is usually one side of an oscillation.
            int halvings = Advance(iteration >= PatientIterations / 2 && distance > 0.9 * lastDistance ? 0.5 : 1);
            if (halvings > MostHalvings)
                return false;
            blockedSteps += Math.Min(halvings, 1);
            lastDistance = distance;
            linear.Solve(hasMovedFar: distance > FarSigmas);
        }

        return false;
    }

    /// <summary>Starts the variables of failing equations elsewhere, so that a meter dead at zero can still be tested by them.</summary>
    private bool Retreat(double[] values)
    {
        NoteBlocked();
        for (int e = 0; e < failed.Length; e++)
        {
            if (!failed[e])
                continue;
            foreach (int variable in equations.Residuals.VariablesOf(e))
                linear.Point[variable] = values[variable];
        }

        return linear.Linearise(failed);
    }

    /// <summary>Moves towards the estimate as far as every equation has a value, and gives the number of halvings needed.</summary>
    private int Advance(double fraction)
    {
        linear.Point.CopyTo(previous, 0);
        int halvings = 0;
        for (; halvings <= MostHalvings; halvings++, fraction /= 2)
        {
            for (int j = 0; j < previous.Length; j++)
                linear.Point[j] = previous[j] + (fraction * (linear.Estimate[j] - previous[j]));
            if (linear.Linearise(failed))
                break;
            NoteBlocked();
        }

        return halvings;
    }

    private void NoteBlocked()
    {
        for (int e = 0; e < failed.Length; e++)
        {
            if (failed[e])
                blockedBy[e] = equations.Residuals.FailureOf(e);
        }
    }
}
