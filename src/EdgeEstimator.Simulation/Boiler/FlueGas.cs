namespace EdgeEstimator.Simulation.Boiler;

/// <summary>A stream of flue gas, whose heat capacity rises with its temperature.</summary>
/// <param name="Enthalpy">In kJ/kg above 0 °C.</param>
internal readonly record struct FlueGas(double KgPerSecond, double Enthalpy)
{
    // cp = a + b T, in kJ/(kg K)
    private const double CapacityAtZero = 1.04;
    private const double CapacityPerKelvin = 0.00028;

    // T = (√(a² + 2 b h) - a) / b
    public double Celsius =>
        (Math.Sqrt((CapacityAtZero * CapacityAtZero) + (2 * CapacityPerKelvin * Enthalpy)) - CapacityAtZero)
        / CapacityPerKelvin;

    // h = a T + b T² / 2
    public static double EnthalpyAt(double celsius) => (CapacityAtZero + (CapacityPerKelvin * celsius / 2)) * celsius;

    /// <summary>The heat that it would give up in cooling to a temperature.</summary>
    public double KilowattsAbove(double celsius) => KgPerSecond * (Enthalpy - EnthalpyAt(celsius));

    public FlueGas CooledBy(double kilowatts) => this with { Enthalpy = Enthalpy - (kilowatts / KgPerSecond) };
}
