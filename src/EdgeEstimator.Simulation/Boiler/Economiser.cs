using EdgeEstimator.Estimation.Steam;

namespace EdgeEstimator.Simulation.Boiler;

/// <summary>Heats the feed. While there is little feed, water from the drum circulates to keep it cool.</summary>
internal sealed class Economiser(double startCelsius)
{
    // The heat capacity is that of the steel and of the water in it.
    private const double KjPerKelvin = (110_000 * Design.SteelKjPerKgKelvin) + (9000 * 4.8);
    private const double GasTransferUnits = 1.018;
    private const double WaterTransferUnits = 6;
    private const double LeastKgPerSecond = 20;
    private const double OutletAboveDrumBar = 1;

    public TubeBank Tubes { get; } = new(
        new BankDesign(Phase.Liquid, KjPerKelvin, GasTransferUnits, WaterTransferUnits, Design.FeedKgPerSecond),
        startCelsius);

    public double RecirculatedKgPerSecond { get; private set; }

    public Fluid Outlet { get; private set; }

    public double OutletCelsius { get; private set; } = startCelsius;

    public void PassWater(Feedwater feed, Drum drum)
    {
        RecirculatedKgPerSecond = Math.Max(0, LeastKgPerSecond - feed.KgPerSecond);
        var inlet = new Fluid(feed.KgPerSecond, feed.Enthalpy)
            .MixedWith(new Fluid(RecirculatedKgPerSecond, drum.State.WaterEnthalpy));
        double outletBar = drum.Bar + OutletAboveDrumBar;
        Outlet = Tubes.PassFluid(inlet, feed.Bar, outletBar);

        // Heat beyond saturation makes a little steam, and no higher temperature.
        OutletCelsius = Math.Min(Tubes.OutletCelsius, SteamFunctions.SaturationTemperature(outletBar).Value);
    }
}
