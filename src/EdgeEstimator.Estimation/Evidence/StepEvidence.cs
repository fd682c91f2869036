using EdgeEstimator.Estimation.Screening;

namespace EdgeEstimator.Estimation.Evidence;

/// <summary>
/// A lone step counts against its meter only if the misfit jumped with it. A burner that stops leaves it as it was.
/// </summary>
internal struct StepEvidence()
{
    private const double RecentShare = 0.3;

    // The error that the others found in the meter: lately, and summed since it leapt.
    private double errorBefore = double.NaN;
    private double errorSum;
    private int errors;
    private double ageSeconds;

    /// <summary>The step that counts against the meter; zero if none does.</summary>
    public double Step { get; private set; }

    /// <summary>True in the one scan in which a step comes to count.</summary>
    /// <param name="error">The reading less what the others say; NaN if they say nothing.</param>
    public bool Update(in Change change, double error, double elapsedSeconds)
    {
        ageSeconds += elapsedSeconds;
        if (change.Leap != 0 || change.WasReal || ageSeconds > Tuning.StepMemorySeconds)
            Step = 0;
        if (!change.IsFresh)
            return false;
        if (!change.IsLeaping)
        {
            // A scan in which the others say nothing, as when one of them has a spike, costs no memory.
            bool startsAfresh = double.IsNaN(errorBefore) || errors > 0;
            errorBefore = startsAfresh ? error
                : double.IsNaN(error) ? errorBefore : double.Lerp(errorBefore, error, RecentShare);
            errorSum = errors = 0;
            return false;
        }

        errorSum += error;
        errors++;
        if (change.Step == 0)
            return false;
        bool hasMisfitJumped = ((errorSum / errors) - errorBefore) / change.Step > Tuning.LeastShareOfStep;
        Step = hasMisfitJumped ? change.Step : 0;
        ageSeconds = 0;
        return hasMisfitJumped;
    }
}
