using System.Runtime.CompilerServices;
using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Reconciliation;

/// <summary>What is claimed about each variable in this scan: a reading, a prior, or nothing.</summary>
internal sealed class Observations(PlantModel model)
{
    /// <summary>NaN where there is no usable reading or prior.</summary>
    public double[] Value { get; } = new double[model.Variables.Length];

    /// <summary>Of the standing error.</summary>
    public double[] Sigma { get; } = new double[model.Variables.Length];

    /// <summary>The variance of errors that come and go: noise, a sensor's lag, and what a steady balance ignores.</summary>
    public double[] Passing { get; } = new double[model.Variables.Length];

    /// <summary>Variance added to a suspect, so that the results cover each explanation.</summary>
    public double[] Widening { get; } = new double[model.Variables.Length];

    /// <summary>False where there is no value, or where it is rejected.</summary>
    public bool[] Used { get; } = new bool[model.Variables.Length];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double VarianceOf(int variable) =>
        (Sigma[variable] * Sigma[variable]) + Passing[variable] + Widening[variable];

    /// <summary>The whole sigma that it would have if it were not suspect.</summary>
    public double HealthySigmaOf(int variable) =>
        Passing[variable] == 0 ? Sigma[variable] : Math.Sqrt((Sigma[variable] * Sigma[variable]) + Passing[variable]);

    /// <summary>For rows on their own, whose only passing errors are the noises that the plant file states.</summary>
    public void AllowStatedNoise()
    {
        foreach (var (j, meter) in model.Meters.Index())
            Passing[j] = Square(meter.Noise ?? 0);
        foreach (var equation in model.Equations.Where(equation => equation.Tolerance is not null))
            Passing[equation.Tolerance!.Variable] = Square(equation.Noise);
    }

    /// <summary>Leaves the passing variances as they are.</summary>
    /// <param name="readings">By meter, or by variable if there are trends to give too.</param>
    public void Load(ReadOnlySpan<double> readings)
    {
        Array.Clear(Widening);
        for (int j = 0; j < Value.Length; j++)
        {
            var variable = model.Variables[j];
            Value[j] = variable.Kind switch
            {
                VariableKind.Meter => readings[j],
                VariableKind.Free => double.NaN,
                VariableKind.Trend when j < readings.Length => readings[j],
                _ => variable.Start,
            };
            Used[j] = !double.IsNaN(Value[j]);
            Sigma[j] = variable.Kind == VariableKind.Meter ? model.Meters[j].Accuracy.At(Used[j] ? Value[j] : variable.Start) : variable.Sigma;
        }
    }
}
