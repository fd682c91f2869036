using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Movement;
using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Evidence;

/// <summary>
/// The misfits of one block over time. They are held against the meters' whole standing sigmas, so averaging removes
/// noise and transients, and a standing offset never grows into a fault. Every equation must have a slack.
/// </summary>
internal sealed class BlockEvidence
{
    // No slack is tighter than this share of its equation's sigma, which keeps the solver's weights within reason.
    private const double LeastSlackShare = 1e-4;

    private const double LeastOnShare = 0.01;

    private const int NoRestart = int.MaxValue;

    private readonly PlantModel model;
    private readonly Reconciler reconciler;
    private readonly Neighbourhoods neighbourhoods;
    private readonly double[] point, noiseShares, pastLoads, cycleLoads, usualReadings;
    private readonly double[] decays = new double[MisfitAverages.Scales];
    private readonly AveragedMisfit[] best;
    private readonly Absence[] absences;

    // By neighbourhood: the scale at which it changed itself, and the one from which it is to start again.
    private readonly int[] changedAt, restartAt;
    private double lastElapsed = double.PositiveInfinity;

    /// <param name="reconciler">The one that solves each scan's readings.</param>
    public BlockEvidence(Reconciler reconciler)
    {
        this.reconciler = reconciler;
        model = reconciler.Model;
        neighbourhoods = new Neighbourhoods(model);
        Equations = [.. model.Equations.Select((equation, e) =>
            new EquationEvidence(equation, reconciler.Equations.Residuals.VariablesOf(e)))];
        point = new double[model.Variables.Length];
        noiseShares = new double[model.Variables.Length];
        pastLoads = new double[model.Variables.Length];
        cycleLoads = new double[model.Variables.Length];
        usualReadings = [.. model.Meters.Select(_ => double.NaN)];
        best = new AveragedMisfit[Equations.Length];
        absences = new Absence[model.Meters.Length];
        changedAt = new int[neighbourhoods.Count];
        restartAt = new int[neighbourhoods.Count];
    }

    public EquationEvidence[] Equations { get; }

    /// <summary>
    /// Before the solve: gives each of the reconciler's observations the variance of its passing errors.
    /// </summary>
    public void Expect(ReadOnlySpan<ValueMovement> movements, double elapsedSeconds)
    {
        var observed = reconciler.Observed;
        var residuals = reconciler.Equations.Residuals;
        for (int j = 0; j < point.Length; j++)
        {
            bool isReadingUsable = observed.Used[j] && observed.Widening[j] == 0;
            point[j] = isReadingUsable ? observed.Value[j] : reconciler.Newton.Fallback[j];
            observed.Passing[j] = movements[j].PassingVariance;
        }

        residuals.Evaluate(point);
        double transientDecay = Math.Exp(-elapsedSeconds / Tuning.TransientSeconds);
        for (int e = 0; e < Equations.Length; e++)
        {
            var evidence = Equations[e];
            evidence.Expect(residuals.Differentiate(e) ? residuals.GradientOf(e) : [], movements, transientDecay);
            observed.Passing[SlackOf(e)] = evidence.OwnPassing + Square(LeastSlackShare * evidence.StandingSigma);
        }
    }

    /// <summary>After the solve: adds its misfits, and forgets the past of those that have changed.</summary>
    /// <param name="hasStepped">By meter: true if its reading and its misfit have just stepped together.</param>
    public void Add(bool isSolved, ReadOnlySpan<bool> hasStepped, double elapsedSeconds)
    {
        SetDecays(elapsedSeconds, forgetsAll: !isSolved);
        Array.Fill(changedAt, NoRestart);
        for (int e = 0; e < Equations.Length; e++)
        {
            var (misfit, sigma) = isSolved && reconciler.Equations.InForce(e) ? MisfitOf(e) : default;
            if (!(sigma > 0 && double.IsFinite(misfit + sigma)))
            {
                Equations[e].Skip(decays, elapsedSeconds);
                continue;
            }

            Equations[e].Add(misfit, sigma, decays, elapsedSeconds);
            if (Equations[e].ScaleOfChange(Tuning.ChangeShareOfStanding) is not { } scale)
                continue;
            ref int changed = ref changedAt[neighbourhoods.OfEquation[e]];
            changed = Math.Min(changed, Equations[e].ScaleOfChange(Tuning.SpreadingChangeSigmas) ?? NoRestart);
            Equations[e].RestartFrom(scale);
        }

        RestartAroundChanges(hasStepped);
        FollowReadings();
    }

    /// <summary>Widens the equations whose meters are notably out of step in this scan. True if there is any.</summary>
    public bool WidenForSkew()
    {
        bool any = false;
        for (int e = 0; e < Equations.Length; e++)
        {
            var evidence = Equations[e];
            if (Math.Abs(evidence.Skew) <= evidence.StandingSigma)
                continue;
            reconciler.Observed.Passing[SlackOf(e)] += evidence.Skew * evidence.Skew;
            any = true;
        }

        return any;
    }

    /// <summary>
    /// Turns this scan's observations into averaged ones. Each slack is given the passing part of its equation's
    /// misfit, so that the mean is what is left to explain, and each variance is that of the errors left in the mean.
    /// </summary>
    public void Average(ReadOnlySpan<ValueMovement> movements, Observations observed)
    {
        Array.Fill(noiseShares, 1);
        Array.Fill(pastLoads, double.NaN);
        Array.Fill(cycleLoads, double.NaN);
        for (int e = 0; e < Equations.Length; e++)
        {
            best[e] = Equations[e].Best();
            foreach (int j in Equations[e].Variables)
            {
                noiseShares[j] = Math.Min(noiseShares[j], NoiseShareOf(movements[j], best[e]));
                pastLoads[j] = double.MinNumber(pastLoads[j], best[e].PastLoad);
                if (model.Equations[e].AverageSeconds is not null)
                    cycleLoads[j] = double.MinNumber(cycleLoads[j], best[e].PastLoad);
            }
        }

        const double factor = Tuning.PassingFactor * Tuning.PassingFactor;
        for (int j = 0; j < noiseShares.Length; j++)
            observed.Passing[j] = factor * noiseShares[j] * NoiseOf(movements[j]);
        for (int e = 0; e < Equations.Length; e++)
        {
            // A meter carries the noise that is left in its longest mean. An equation with a shorter one adds the rest.
            var evidence = Equations[e];
            double variance = best[e].OtherVariance;
            for (int k = 0; k < evidence.Variables.Length; k++)
            {
                int j = evidence.Variables[k];
                double slope = evidence.Slopes[k];
                double share = NoiseShareOf(movements[j], best[e]) - noiseShares[j];
                variance += slope * slope * NoiseOf(movements[j]) * share;
            }

            double least = Tuning.LeastShareOfStanding * evidence.StandingSigma;
            observed.Value[SlackOf(e)] += best[e].PassingPart;
            observed.Passing[SlackOf(e)] = (factor * variance) + (least * least);
        }
    }

    /// <summary>
    /// After <see cref="Average"/>: by what factor the means are less sensitive to a meter than its present sigma says.
    /// A fixed error was fewer sigmas at a higher load, so it takes a while to show after the load has fallen.
    /// An error in a flow that runs on and off may be there only while it runs, and a mean then holds only that share.
    /// </summary>
    public double DullnessOf(int meter)
    {
        if (model.Meters[meter].Accuracy.Share == 0)
            return 1;
        double onShare = usualReadings[meter] / Math.Abs(reconciler.Observed.Value[meter]);
        double inCycle = cycleLoads[meter] / Math.Clamp(onShare, LeastOnShare, 1);
        return double.MaxNumber(1, double.MaxNumber(pastLoads[meter], inCycle));
    }

    private static double NoiseOf(in ValueMovement movement) => movement.NoiseVariance + movement.NoiseDoubt;

    private static double NoiseShareOf(in ValueMovement movement, in AveragedMisfit mean) =>
        movement.NoiseShare(mean.NoiseShare, mean.Seconds);

    private void FollowReadings()
    {
        for (int meter = 0; meter < usualReadings.Length; meter++)
        {
            double reading = Math.Abs(reconciler.Observed.Value[meter]);
            ref double usual = ref usualReadings[meter];
            if (!double.IsNaN(reading))
                usual = double.IsNaN(usual) ? reading : Vectors.Flushed(double.Lerp(reading, usual, decays[^1]));
        }
    }

    private int SlackOf(int equation) => model.Equations[equation].Tolerance!.Variable;

    private void SetDecays(double elapsedSeconds, bool forgetsAll)
    {
        forgetsAll |= elapsedSeconds > Math.Max(Tuning.GapIntervals * lastElapsed, Tuning.TimeScales[^1].Seconds);
        lastElapsed = elapsedSeconds > 0 ? elapsedSeconds : lastElapsed;
        for (int scale = 1; scale < decays.Length; scale++)
        {
            var (seconds, scans) = Tuning.TimeScales[scale];
            decays[scale] = forgetsAll ? 0 : Math.Exp(-Math.Min(elapsedSeconds / seconds, 1 / scans));
        }
    }

    /// <summary>
    /// r = g(x̂) + A (z − x̂): the equation at the readings, linearised at the solution. A rejected meter is in it,
    /// so that its error goes on being measured. Its standing sigma is √Σ (A σ)².
    /// </summary>
    private (double Misfit, double Sigma) MisfitOf(int equation)
    {
        var observed = reconciler.Observed;
        var linear = reconciler.Linear;
        int[] variables = Equations[equation].Variables;
        var gradient = reconciler.Equations.Residuals.GradientOf(equation);
        double misfit = reconciler.Equations.Residuals.ValueOf(equation), variance = 0;
        for (int k = 0; k < variables.Length; k++)
        {
            int j = variables[k];
            bool isObserved = !double.IsNaN(observed.Value[j]);
            double sigma = reconciler.StandingSigmaOf(j);
            misfit += gradient[k] * ((isObserved ? observed.Value[j] : linear.Estimate[j]) - linear.Point[j]);
            variance += gradient[k] * gradient[k] * sigma * sigma;
        }

        return (misfit, Math.Sqrt(variance));
    }

    /// <summary>
    /// Whichever meter changed a misfit has changed its other equations too, perhaps too little to see yet.
    /// Their old means would clear it, so they start again as well. The rest of the block keeps its evidence.
    /// </summary>
    private void RestartAroundChanges(ReadOnlySpan<bool> hasStepped)
    {
        changedAt.CopyTo(restartAt, 0);
        for (int meter = 0; meter < model.Meters.Length; meter++)
        {
            bool isBack = absences[meter].EndsLongAbsence(!double.IsNaN(reconciler.Observed.Value[meter]), decays[^1]);
            int scale = hasStepped[meter] || isBack ? 0 : NoRestart;
            foreach (int neighbourhood in neighbourhoods.OfMeter[meter])
                scale = Math.Min(scale, changedAt[neighbourhood]);
            foreach (int neighbourhood in neighbourhoods.OfMeter[meter])
                restartAt[neighbourhood] = Math.Min(restartAt[neighbourhood], scale);
        }

        for (int e = 0; e < Equations.Length; e++)
        {
            if (restartAt[neighbourhoods.OfEquation[e]] is var scale and not NoRestart)
                Equations[e].RestartFrom(scale);
        }
    }
}
