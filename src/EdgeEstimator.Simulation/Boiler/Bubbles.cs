namespace EdgeEstimator.Simulation.Boiler;

/// <summary>
/// The steam under the water's surface, which makes the level shrink and swell. More boiling or less pressure lifts
/// the level with no more water in the boiler.
/// </summary>
internal sealed class Bubbles
{
    private const double RiserAreaSquareMetres = 1.1;
    private const double RiseMetresPerSecond = 1.2;
    private const double Distribution = 1.13;
    private const double TransitSeconds = 10;

    private readonly FirstOrder kilograms = new(TransitSeconds);

    public double CubicMetres { get; private set; }

    public void Follow(double boilingKgPerSecond, double steamDensity)
    {
        // Half way up the risers the steam has the superficial velocity j = m / (2 ρ A).
        double velocity = Math.Max(0, boilingKgPerSecond) / (2 * steamDensity * RiserAreaSquareMetres);

        // Drift flux: α = j / (C0 j + v), where v is the speed of the water plus that of a bubble through it.
        double voidShare = velocity / ((Distribution * velocity) + RiseMetresPerSecond);
        CubicMetres = kilograms.Follow(voidShare * DrumShape.RiserCubicMetres * steamDensity) / steamDensity;
    }
}
