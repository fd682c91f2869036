using EdgeEstimator.Estimation.Steam;

namespace EdgeEstimator.Simulation.Boiler;

/// <param name="KjPerKelvin">The heat capacity of the tubes and headers.</param>
/// <param name="GasTransferUnits">UA / (m cp) from the gas to the metal, at full load.</param>
/// <param name="FluidTransferUnits">UA / (m cp) from the metal to the water or steam, at full load.</param>
/// <param name="FluidKgPerSecond">The flow inside the tubes at full load.</param>
internal sealed record BankDesign(
    Phase Phase, double KjPerKelvin, double GasTransferUnits, double FluidTransferUnits, double FluidKgPerSecond);

/// <summary>
/// A counterflow heat exchanger in a few sections. Only the metal stores heat: the gas and the fluid each pass
/// through in no time, and exchange heat with the metal alone.
/// </summary>
internal sealed class TubeBank(BankDesign design, double startCelsius)
{
    private const int Sections = 4;

    // A film coefficient grows with the flow to this power, across tubes and along them.
    private const double GasFilmExponent = 0.6;
    private const double FluidFilmExponent = 0.8;

    // Both are in the order in which the fluid meets the sections.
    private readonly double[] metalCelsius = [.. Enumerable.Repeat(startCelsius, Sections)];
    private readonly double[] gainKilowatts = new double[Sections];

    public double OutletCelsius { get; private set; } = startCelsius;

    public double GasOutletCelsius { get; private set; } = startCelsius;

    public double StoredKilojoules => design.KjPerKelvin * metalCelsius.Average();

    /// <summary>Passes the gas over the tubes, and gives it as it leaves.</summary>
    /// <param name="radiantKilowatts">What the tubes also get straight from the flame.</param>
    /// <param name="fouling">The share of the gas side's conductance that is lost.</param>
    public FlueGas PassGas(FlueGas gas, double radiantKilowatts = 0, double fouling = 0)
    {
        double flowShare = gas.KgPerSecond / Design.GasKgPerSecond;
        double effectiveness = Effectiveness(design.GasTransferUnits * (1 - fouling), flowShare, GasFilmExponent);
        for (int section = Sections - 1; section >= 0; section--)
        {
            // Q = ε m (h - h(T metal))
            double kilowatts = effectiveness * gas.KilowattsAbove(metalCelsius[section]);
            gainKilowatts[section] += kilowatts + (radiantKilowatts / Sections);
            gas = gas.CooledBy(kilowatts);
        }

        GasOutletCelsius = gas.Celsius;
        return gas;
    }

    /// <summary>Passes water or steam through the tubes, and gives it as it leaves.</summary>
    public Fluid PassFluid(Fluid fluid, double inletBar, double outletBar)
    {
        double flowShare = fluid.KgPerSecond / design.FluidKgPerSecond;
        double effectiveness = Effectiveness(design.FluidTransferUnits, flowShare, FluidFilmExponent);
        for (int section = 0; section < Sections; section++)
        {
            // Δh = ε (h(p, T metal) - h). With no flow ε is 1, and the outlet is as hot as the metal.
            double bar = double.Lerp(inletBar, outletBar, (section + 1.0) / Sections);
            double rise = effectiveness * (Fluid.EnthalpyAt(bar, metalCelsius[section], design.Phase) - fluid.Enthalpy);
            gainKilowatts[section] -= fluid.KgPerSecond * rise;
            fluid = fluid with { Enthalpy = fluid.Enthalpy + rise };
        }

        OutletCelsius = fluid.CelsiusAt(outletBar, design.Phase, OutletCelsius);
        return fluid;
    }

    /// <summary>Stores one step of what the gas gave and the fluid did not take.</summary>
    public void Store()
    {
        // C dT/dt = Q gas - Q fluid
        for (int section = 0; section < Sections; section++)
            metalCelsius[section] += gainKilowatts[section] * Design.StepSeconds * Sections / design.KjPerKelvin;
        Array.Clear(gainKilowatts);
    }

    // ε = 1 - exp(-NTU), where NTU = UA / (m cp) and UA grows as m^n
    private static double Effectiveness(double transferUnits, double flowShare, double filmExponent) =>
        1 - Math.Exp(-transferUnits / Sections * Math.Pow(flowShare, filmExponent - 1));
}
