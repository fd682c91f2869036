using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Isolation;

/// <summary>
/// How believable it is, before this scan's residuals, that one observation is wrong by a given amount.
/// </summary>
internal sealed class FaultPrior(PlantModel model, Observations observed, Clue[] clues)
{
    // A change within a prior's own sigma is no fault, whatever size is stated for one.
    private const double LeastUsualSigmas = 4;

    // By variable: for a contact, or the slack of an equation that a switch turns on, the variables that it switches.
    private readonly int[][] switched = SwitchedByEach(model);

    /// <summary>True for a reading that draws attention by itself, whatever the residuals say.</summary>
    public bool StandsOut(int variable) =>
        clues[variable].Step != 0 || clues[variable].KnownError != 0
            || (variable < model.Meters.Length && LooksDead(variable));

    /// <summary>
    /// The prior's part of Laplace's approximation: ln(odds of a fault × √(2π) × density of its size).
    /// </summary>
    public double LogWeight(int variable, double error, double errorVariance)
    {
        double sigma = Math.Max(observed.Sigma[variable], model.Variables[variable].SwitchedScale ?? 0);
        double odds = clues[variable].Support(error, errorVariance);
        if (model.Variables[variable].Fault is { } fault)
        {
            // The prior stands still while the plant moves, so its error is the opposite of the change.
            double usual = Math.Max(Math.Abs(fault.UsualSize), LeastUsualSigmas * sigma);
            double change = -error * Math.Sign(fault.UsualSize);
            odds += OddsOfPlantFault(variable, change, usual, errorVariance);
            return odds + LogDensity(usual, error, errorVariance);
        }

        if (variable < model.Meters.Length && model.Meters[variable].IsContact)
        {
            // A contact is wrong by one, whatever its sigma.
            sigma = 1 / Tuning.TypicalFaultSigmas;
            odds = Math.Max(odds, SupportOfSwitch(variable)) + OddsOfMeter(variable, error, errorVariance);
        }
        else if (variable < model.Meters.Length)
        {
            // A meter dead at zero has a tiny relative sigma, which must not make its fault look implausibly large.
            sigma = Math.Max(sigma, model.Meters[variable].Accuracy.At(observed.Value[variable] - error));
            odds += OddsOfMeter(variable, error, errorVariance);
        }
        else
        {
            odds += OddsOfRelation(variable);
        }

        return odds + LogDensity(Tuning.TypicalFaultSigmas * sigma, error, errorVariance);
    }

    // density(b) = (2/π) t b² / (t² + b²)², with t the typical fault. It is zero at zero, since a small error
    // is no fault, and has Cauchy's tails, since a dead meter is no rarity.
    private static double LogDensity(double typical, double error, double errorVariance)
    {
        double squared = (error * error) + errorVariance;
        double total = (typical * typical) + squared;
        return Math.Log(Math.Sqrt(8 / Math.PI) * typical / total * squared / total);
    }

    private static int[][] SwitchedByEach(PlantModel model)
    {
        var inEquations = new Lazy<int[][]>(
            () => [.. model.Equations.Select(equation => model.Graph.VariablesOf([equation.Residual]))]);
        return [.. model.Variables.Select((_, variable) => SwitchedBy(variable, model, inEquations))];
    }

    private static int[] SwitchedBy(int variable, PlantModel model, Lazy<int[][]> inEquations)
    {
        bool isContact = variable < model.Meters.Length && model.Meters[variable].IsContact;
        if (!isContact && model.Variables[variable].SwitchedScale is null)
            return [];
        var equations = model.Equations.Where((equation, place) =>
            equation.Tolerance?.Variable == variable || inEquations.Value[place].Contains(variable));
        return model.Graph.VariablesOf(equations.Select(equation => equation.Residual));
    }

    private double OddsOfMeter(int meter, double error, double errorVariance)
    {
        double outside = model.Meters[meter].DistanceOutsideRange(observed.Value[meter] - error);
        double impossibility = Math.Min(outside * outside / (2 * errorVariance), Tuning.OutOfRangePenalty);
        return Tuning.MeterOdds - impossibility + (error < 0 && LooksDead(meter) ? Tuning.DeadMeterOdds : 0);
    }

    /// <param name="change">Positive in the direction of the fault.</param>
    private double OddsOfPlantFault(int prior, double change, double usual, double errorVariance)
    {
        // All of its density is on one side. Unlike a meter's error, it cannot be of any size.
        double excess = Square(change / (Tuning.LargestFaultInUsual * usual));
        double odds = Tuning.PlantFaultOdds + Math.Log(2) - Math.Min(excess, Tuning.OutOfRangePenalty);
        return change >= 0 ? odds
            : model.Variables[prior].CanRecover ? odds + Tuning.RecoveryOdds
            : odds - Tuning.OutOfRangePenalty - (change * change / (2 * errorVariance));
    }

    /// <summary>A prior, or an equation that a switch turns on, is wrong as often as a meter is.</summary>
    private double OddsOfRelation(int variable) =>
        model.Variables[variable] is { Kind: VariableKind.Slack, SwitchedScale: null }
            ? Tuning.EquationOdds
            : Tuning.MeterOdds + SupportOfSwitch(variable);

    /// <summary>A valve that moves without its switch makes a meter step just as a fault would.</summary>
    private double SupportOfSwitch(int variable)
    {
        foreach (int other in switched[variable])
        {
            if (clues[other].Step != 0)
                return Tuning.StrongestSupport;
        }

        return 0;
    }

    private bool LooksDead(int meter) =>
        model.Meters[meter] is { Rest: { } rest, Nominal: { } nominal }
        && Math.Abs(observed.Value[meter] - rest) < observed.Sigma[meter]
        && nominal - rest > Tuning.TypicalFaultSigmas * observed.Sigma[meter];
}
