namespace EdgeEstimator.Simulation.Boiler;

/// <summary>The volumes of the drum, a lying cylinder, and of the tubes below it.</summary>
internal static class DrumShape
{
    public const double RadiusMetres = 0.9144;
    public const double LengthMetres = 14;
    public const double RiserCubicMetres = 34;
    public const double DowncomerCubicMetres = 14;

    public const double TotalCubicMetres =
        RiserCubicMetres + DowncomerCubicMetres + (Math.PI * RadiusMetres * RadiusMetres * LengthMetres);

    // The surface has no area at the very top and bottom, where Newton's method would divide by it.
    private const double FarthestMillimetres = 900;
    private const int Iterations = 3;

    /// <summary>The volume under a level, which is measured from the drum's centreline.</summary>
    public static double CubicMetresBelow(double levelMillimetres)
    {
        // A = r² (π/2 + asin x + x √(1 - x²)), where x = level / r
        double height = levelMillimetres / 1000 / RadiusMetres;
        double segment = (Math.PI / 2) + Math.Asin(height) + (height * Math.Sqrt(1 - (height * height)));
        return RiserCubicMetres + DowncomerCubicMetres + (RadiusMetres * RadiusMetres * segment * LengthMetres);
    }

    /// <summary>The level that a volume fills to, by Newton's method from a level near it.</summary>
    public static double LevelMillimetresOf(double cubicMetres, double nearMillimetres)
    {
        double millimetres = nearMillimetres;
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            // dV / d level = 2 L √(r² - level²)
            double metres = millimetres / 1000;
            double surface = 2 * LengthMetres * Math.Sqrt((RadiusMetres * RadiusMetres) - (metres * metres));
            millimetres += 1000 * (cubicMetres - CubicMetresBelow(millimetres)) / surface;
            millimetres = Math.Clamp(millimetres, -FarthestMillimetres, FarthestMillimetres);
        }

        return millimetres;
    }
}
