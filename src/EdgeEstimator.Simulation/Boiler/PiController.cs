namespace EdgeEstimator.Simulation.Boiler;

/// <summary>Proportional and integral action on top of a feed-forward, with an output from zero to a limit.</summary>
internal sealed class PiController(double gain, double resetSeconds, double highestOutput)
{
    private double integral;

    /// <summary>Moves on by one step, and gives the output.</summary>
    /// <param name="resetRate">A factor on the integral action, for a process that is slower at low load.</param>
    public double Act(double error, double feedForward, double resetRate = 1)
    {
        // u = feed-forward + K e + (K / Ti) ∫ e dt
        double wanted = feedForward + (gain * error) + integral;
        double output = Math.Clamp(wanted, 0, highestOutput);

        // What the limit cuts off is taken back out of the integral, so that it does not wind up.
        integral += ((gain * error) + output - wanted) * resetRate * Design.StepSeconds / resetSeconds;
        return output;
    }
}
