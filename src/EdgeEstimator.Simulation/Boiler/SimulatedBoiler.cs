namespace EdgeEstimator.Simulation.Boiler;

/// <summary>
/// Runs the boiler through time. The model always moves in its own fixed steps, and values between two steps lie on
/// a straight line, so they do not depend on how often they are asked for.
/// </summary>
internal sealed class SimulatedBoiler
{
    private readonly Action<double, BoilerInputs> schedule;
    private readonly BoilerInputs inputs = new();
    private readonly BoilerModel model;

    // NaN where the schedule is in charge.
    private readonly double[] overrides = [.. InputRange.All.Select(_ => double.NaN)];
    private readonly double[] earlier = new double[BoilerValue.All.Length];
    private readonly double[] later = new double[BoilerValue.All.Length];
    private readonly double[] values = new double[BoilerValue.All.Length];
    private double modelSeconds;

    /// <summary>The boiler starts settled at the inputs of time zero.</summary>
    /// <param name="schedule">Fills in the inputs for a time in seconds.</param>
    public SimulatedBoiler(Action<double, BoilerInputs> schedule)
    {
        this.schedule = schedule;
        ReadInputs();
        model = new BoilerModel(inputs);
        Record();
        AdvanceTo(0);
    }

    /// <summary>In the order of <see cref="BoilerValue.All"/>.</summary>
    public ReadOnlySpan<double> Values => values;

    /// <summary>A value by its name, in the units of the equations.</summary>
    public double this[string name] => BoilerValue.IndexOf(name) is >= 0 and var index
        ? values[index]
        : throw new ArgumentException($"The boiler has no value named '{name}'.", nameof(name));

    /// <summary>Holds an input from the next step on, or with null hands it back. Any thread may call this.</summary>
    public void Set(BoilerInput input, double? value)
    {
        var range = InputRange.All[(int)input];
        if (value is { } given && !range.Holds(given))
            throw new ArgumentOutOfRangeException(nameof(value), given, $"{range.Key} is out of range. {range.Remedy}");
        Volatile.Write(ref overrides[(int)input], value ?? double.NaN);
    }

    /// <param name="seconds">Since the start. It never goes back.</param>
    public void AdvanceTo(double seconds)
    {
        while (modelSeconds < seconds)
        {
            modelSeconds += Design.StepSeconds;
            ReadInputs();
            model.Step(inputs);
            Record();
        }

        double shareAhead = (modelSeconds - seconds) / Design.StepSeconds;
        for (int index = 0; index < values.Length; index++)
            values[index] = double.Lerp(later[index], earlier[index], shareAhead);
    }

    private void ReadInputs()
    {
        schedule(modelSeconds, inputs);
        foreach (var range in InputRange.All)
        {
            double held = Volatile.Read(ref overrides[(int)range.Input]);
            inputs[range.Input] = double.IsNaN(held) ? range.Limit(inputs[range.Input]) : held;
        }
    }

    private void Record()
    {
        later.CopyTo(earlier, 0);
        for (int index = 0; index < later.Length; index++)
            later[index] = BoilerValue.All[index].Read(model);
    }
}
