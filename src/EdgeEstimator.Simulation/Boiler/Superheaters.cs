using EdgeEstimator.Estimation.Steam;

namespace EdgeEstimator.Simulation.Boiler;

/// <summary>The three superheaters, with a spray before the second and before the third.</summary>
internal sealed class Superheaters(double startCelsius)
{
    private const double FirstSprayShare = 0.03;
    private const double SecondSprayShare = 0.015;

    // The pressure drop at full load, the density half way along it, and how much of it lies before each spray.
    private const double DropBar = 11;
    private const double MiddleKgPerCubicMetre = 51.5;
    private const double DropShareAtFirstSpray = 0.31;
    private const double DropShareAtSecondSpray = 0.68;

    private static readonly BankDesign FirstDesign = new(
        Phase.Vapour, KjPerKelvin: 95_000 * Design.SteelKjPerKgKelvin,
        GasTransferUnits: 0.5271, FluidTransferUnits: 3.5, FluidKgPerSecond: 111.4);

    private static readonly BankDesign SecondDesign = new(
        Phase.Vapour, KjPerKelvin: 55_000 * Design.SteelKjPerKgKelvin,
        GasTransferUnits: 0.1501, FluidTransferUnits: 3, FluidKgPerSecond: 114.9);

    private static readonly BankDesign ThirdDesign = new(
        Phase.Vapour, KjPerKelvin: 45_000 * Design.SteelKjPerKgKelvin,
        GasTransferUnits: 0.1773, FluidTransferUnits: 2.5, FluidKgPerSecond: Design.SteamKgPerSecond);

    public TubeBank First { get; } = new(FirstDesign, startCelsius);

    public TubeBank Second { get; } = new(SecondDesign, startCelsius);

    public TubeBank Third { get; } = new(ThirdDesign, startCelsius);

    public Spray FirstSpray { get; } = new(Design.SecondSuperheaterCelsius, FirstSprayShare, startCelsius);

    public Spray SecondSpray { get; } = new(Design.LiveCelsius, SecondSprayShare, startCelsius);

    /// <summary>The live steam less the sprays.</summary>
    public double DrumSteamKgPerSecond { get; private set; }

    /// <summary>The pressure drop in bar, divided by the square of the live steam's flow in kg/s.</summary>
    public double Resistance(Drum drum, double liveBar)
    {
        // Δp = k m² / ρ. The steam is never taken as colder than the drum, where it would be water.
        const double leastSuperheatKelvin = 1;
        double celsius = Math.Max(
            (FirstSpray.OutletCelsius + Second.OutletCelsius) / 2, drum.Celsius + leastSuperheatKelvin);
        double bar = Math.Min((drum.Bar + liveBar) / 2, drum.State.Bar);
        double density = SteamFunctions.Density(bar, celsius).Value;
        return DropBar / (Design.SteamKgPerSecond * Design.SteamKgPerSecond) * MiddleKgPerCubicMetre / density;
    }

    /// <summary>The gas meets the second superheater, which hangs in the furnace, then the third and first.</summary>
    public FlueGas PassGas(FlueGas gas, Furnace furnace)
    {
        gas = Second.PassGas(gas, furnace.SecondSuperheaterKilowatts);
        gas = Third.PassGas(gas);
        return First.PassGas(gas, furnace.FirstSuperheaterKilowatts);
    }

    public void PassSteam(Drum drum, Turbine turbine, double sprayEnthalpy, BoilerInputs inputs)
    {
        FirstSpray.Control(Second.OutletCelsius, turbine, inputs[BoilerInput.UnmeteredSpray1]);
        SecondSpray.Control(Third.OutletCelsius, turbine, inputs[BoilerInput.UnmeteredSpray2]);
        DrumSteamKgPerSecond = turbine.SteamKgPerSecond - FirstSpray.KgPerSecond - SecondSpray.KgPerSecond;

        double firstSprayBar = double.Lerp(drum.Bar, turbine.LiveBar, DropShareAtFirstSpray);
        double secondSprayBar = double.Lerp(drum.Bar, turbine.LiveBar, DropShareAtSecondSpray);
        var steam = new Fluid(DrumSteamKgPerSecond, drum.State.SteamEnthalpy);
        steam = First.PassFluid(steam, drum.Bar, firstSprayBar);
        steam = FirstSpray.Cool(steam, sprayEnthalpy, firstSprayBar);
        steam = Second.PassFluid(steam, firstSprayBar, secondSprayBar);
        steam = SecondSpray.Cool(steam, sprayEnthalpy, secondSprayBar);
        Third.PassFluid(steam, secondSprayBar, turbine.LiveBar);
    }
}
