using EdgeEstimator.Estimation.Steam;

namespace EdgeEstimator.Simulation.Boiler;

/// <summary>
/// The parts of an oil-fired reheat drum boiler of 420 t/h, joined up. After each step the flows are those that go
/// with the stores, and every flow leaves one store as it enters another, so mass and energy are conserved.
/// </summary>
internal sealed class BoilerModel
{
    // The loops settle well within this time, and so does the drum's shell, which is the slowest part.
    private const double SettlingSeconds = 4 * 3600;
    private const double LoadingSeconds = 1800;

    private static readonly BankDesign ReheaterDesign = new(
        Phase.Vapour, KjPerKelvin: 100_000 * Design.SteelKjPerKgKelvin,
        GasTransferUnits: 1.763, FluidTransferUnits: 5, FluidKgPerSecond: Design.ReheatKgPerSecond);

    private readonly TubeBank[] banks;

    /// <summary>A boiler that has settled at these inputs.</summary>
    public BoilerModel(BoilerInputs inputs)
    {
        double celsius = Firing.WantedCelsius(inputs);
        Drum = new Drum(celsius);
        Firing = new Firing(celsius);
        Economiser = new Economiser(celsius);
        Superheaters = new Superheaters(celsius);
        Reheater = new TubeBank(ReheaterDesign, celsius);
        Turbine = new Turbine(Drum.Bar);
        banks = [Economiser.Tubes, Superheaters.First, Superheaters.Second, Superheaters.Third, Reheater];

        for (double seconds = 0; seconds < SettlingSeconds; seconds += Design.StepSeconds)
            Step(inputs, inputs[BoilerInput.Load] * Math.Min(1, seconds / LoadingSeconds));
    }

    public Firing Firing { get; }

    public Furnace Furnace { get; } = new();

    public Feedwater Feedwater { get; } = new();

    public Economiser Economiser { get; }

    public Drum Drum { get; }

    public Superheaters Superheaters { get; }

    public Turbine Turbine { get; }

    public TubeBank Reheater { get; }

    /// <summary>In all the water, steam and steel, above 0 °C.</summary>
    public double StoredKilojoules =>
        Drum.StoredKilojoules + Furnace.StoredKilojoules + banks.Sum(bank => bank.StoredKilojoules);

    public void Step(BoilerInputs inputs) => Step(inputs, inputs[BoilerInput.Load]);

    private void Step(BoilerInputs inputs, double load)
    {
        Store();
        Turbine.Govern(load, Firing.SetPointBar, Drum.Bar, Superheaters.Resistance(Drum, Turbine.LiveBar));
        Firing.Control(inputs, Drum, Turbine);
        Feedwater.Supply(Drum, Turbine);
        PassGas(inputs);
        PassWaterAndSteam(inputs);
    }

    private void Store()
    {
        Drum.Store();
        Furnace.Store();
        foreach (var bank in banks)
            bank.Store();
    }

    private void PassGas(BoilerInputs inputs)
    {
        var gas = Furnace.Burn(Firing, inputs, Drum.TubeCelsius);
        gas = Superheaters.PassGas(gas, Furnace);
        gas = Reheater.PassGas(gas, Furnace.ReheaterKilowatts);
        gas = Economiser.Tubes.PassGas(gas, fouling: inputs[BoilerInput.Fouling]);
        Furnace.Exhaust(gas, inputs[BoilerInput.Ambient]);
    }

    private void PassWaterAndSteam(BoilerInputs inputs)
    {
        Economiser.PassWater(Feedwater, Drum);
        Superheaters.PassSteam(Drum, Turbine, Feedwater.Enthalpy, inputs);
        Drum.Exchange(Economiser, Superheaters.DrumSteamKgPerSecond, Furnace.EvaporatorKilowatts, inputs);
        var exhaust = Turbine.Expand(Superheaters.Third.OutletCelsius, Reheater.OutletCelsius, Drum.Celsius);
        Reheater.PassFluid(exhaust, Turbine.ReheatInletBar, Turbine.ReheatOutletBar);
    }
}
