using EdgeEstimator.Estimation.Steam;

namespace EdgeEstimator.Simulation.Boiler;

/// <summary>The feed heaters, and the feed valve under three-element control of the drum's level.</summary>
internal sealed class Feedwater
{
    private const double GainKgPerSecondPerMillimetre = 0.09;
    private const double ResetSeconds = 450;
    private const double MostKgPerSecond = 155;
    private const double FlowLoopSeconds = 8;
    private const double LevelFilterSeconds = 5;

    // The heaters take steam from the turbine, so the feed is hotter at high load. They warm up with the drum.
    private const double NoLoadCelsius = 204;
    private const double FullLoadCelsius = 240;
    private const double HeatersHotAtDrumCelsius = 315;
    private const double HeaterSeconds = 120;

    private const double StaticHeadBar = 2.1;
    private const double FrictionBar = 5.9;
    private const double FrictionExponent = 1.9;

    private readonly PiController levelLoop = new(GainKgPerSecondPerMillimetre, ResetSeconds, MostKgPerSecond);
    private readonly FirstOrder level = new(LevelFilterSeconds, Design.LevelMillimetres);
    private readonly FirstOrder flow = new(FlowLoopSeconds);
    private readonly FirstOrder temperature = new(HeaterSeconds, Design.ColdCelsius);

    public double KgPerSecond => flow.Value;

    public double Celsius => temperature.Value;

    public double Bar { get; private set; }

    /// <summary>In kJ/kg. The sprays take the same water, from before the feed meter.</summary>
    public double Enthalpy { get; private set; }

    public void Supply(Drum drum, Turbine turbine)
    {
        // The three elements: the feed flow follows the steam flow, and the level trims it.
        double feedForward = turbine.SteamKgPerSecond * Design.FeedKgPerSecond / Design.SteamKgPerSecond;
        flow.Follow(levelLoop.Act(Design.LevelMillimetres - level.Follow(drum.LevelMillimetres), feedForward));

        double warmth = (drum.Celsius - Design.ColdCelsius) / (HeatersHotAtDrumCelsius - Design.ColdCelsius);
        double hotCelsius = double.Lerp(NoLoadCelsius, FullLoadCelsius, turbine.Load);
        temperature.Follow(double.Lerp(Design.ColdCelsius, hotCelsius, Math.Clamp(warmth, 0, 1)));

        // p = p drum + head + k m^n
        double friction = FrictionBar * Math.Pow(KgPerSecond / Design.FeedKgPerSecond, FrictionExponent);
        Bar = drum.Bar + StaticHeadBar + friction;
        Enthalpy = Fluid.EnthalpyAt(Bar, Celsius, Phase.Liquid);
    }
}
