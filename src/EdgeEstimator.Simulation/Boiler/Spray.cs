using EdgeEstimator.Estimation.Steam;

namespace EdgeEstimator.Simulation.Boiler;

/// <summary>An attemperator, with the loop that holds the outlet of the next superheater at its set point.</summary>
/// <param name="usualShare">Its flow at full load, as a share of the live steam.</param>
internal sealed class Spray(double setPointCelsius, double usualShare, double startCelsius)
{
    private const double GainSharePerKelvin = 0.0011;
    private const double ResetSeconds = 100;
    private const double MostTimesUsualShare = 3;
    private const double ThermowellSeconds = 20;
    private const double ValveSeconds = 6;

    // Water would not evaporate in a small flow of steam, so the valve is held shut at low load.
    private const double ShutBelowLoad = 0.05;
    private const double FreeAboveLoad = 0.15;
    private const double MostUnmeteredShare = 0.1;

    private readonly PiController loop = new(GainSharePerKelvin, ResetSeconds, MostTimesUsualShare * usualShare);
    private readonly FirstOrder thermowell = new(ThermowellSeconds, startCelsius);
    private readonly FirstOrder share = new(ValveSeconds);

    public double MeteredKgPerSecond { get; private set; }

    /// <summary>With the water that passes the meter unseen.</summary>
    public double KgPerSecond { get; private set; }

    public double OutletCelsius { get; private set; } = startCelsius;

    public void Control(double controlledCelsius, Turbine turbine, double unmeteredKgPerSecond)
    {
        double tooHotKelvin = thermowell.Follow(controlledCelsius) - setPointCelsius;
        double wantedShare = loop.Act(tooHotKelvin, usualShare, resetRate: turbine.Load);
        double released = Math.Clamp((turbine.Load - ShutBelowLoad) / (FreeAboveLoad - ShutBelowLoad), 0, 1);
        MeteredKgPerSecond = share.Follow(released * wantedShare) * turbine.SteamKgPerSecond;
        double unmetered = Math.Min(unmeteredKgPerSecond, MostUnmeteredShare * turbine.SteamKgPerSecond);
        KgPerSecond = MeteredKgPerSecond + unmetered;
    }

    public Fluid Cool(Fluid steam, double waterEnthalpy, double bar)
    {
        var mixed = steam.MixedWith(new Fluid(KgPerSecond, waterEnthalpy));
        OutletCelsius = mixed.CelsiusAt(bar, Phase.Vapour, OutletCelsius);

        // Too much water leaves the steam wet, and no colder than boiling.
        if (KgPerSecond > 0)
            OutletCelsius = Math.Max(OutletCelsius, SteamFunctions.SaturationTemperature(bar).Value);
        return mixed;
    }
}
