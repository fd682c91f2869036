namespace EdgeEstimator.Simulation.Boiler;

/// <summary>A value that follows its target with a time constant, as a valve or a thermowell does.</summary>
internal sealed class FirstOrder(double timeConstantSeconds, double start = 0)
{
    private readonly double sharePerStep = 1 - Math.Exp(-Design.StepSeconds / timeConstantSeconds);

    public double Value { get; private set; } = start;

    /// <summary>Moves on by one step, and gives the new value.</summary>
    public double Follow(double target)
    {
        // A decay to zero would end in subnormal numbers, which are many times slower to work with.
        const double negligible = 1e-12;
        double gap = target - Value;
        Value = Math.Abs(gap) < negligible ? target : Value + (sharePerStep * gap);
        return Value;
    }
}
