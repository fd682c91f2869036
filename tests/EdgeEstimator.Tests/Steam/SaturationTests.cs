using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Steam;
using EdgeEstimator.Tests.Support;
using static EdgeEstimator.Estimation.Steam.SteamFunctions;

namespace EdgeEstimator.Tests.Steam;

public sealed class SaturationTests : IDisposable
{
    private static readonly string Saturated = Path.Combine(Repository.Root, "tests", "cases", "verdicts", "saturated");
    private static readonly double[] Pressures = [0.01, 1, 10, 40, 65.5, 100, 165, 165.35, 166, 180, 210, 220];

    private readonly Scratch scratch = new();

    public static TheoryData<string> HeldFunctions =>
        ["h_water", "h_steam", "s_water", "s_steam", "rho_water", "rho_steam"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Held_phases_agree_with_the_iapws_package_on_both_sides_of_the_line()
    {
        using var oracle = Peer.Script("saturation_oracle.py", "iapws");
        Assert.True(oracle.WaitForExit() == 0, oracle.Errors);
        var rows = Repository.ParseCsv(oracle.Lines);

        Assert.Equal(60, rows.Length);
        foreach (var row in rows)
        {
            string phase = row["steam"] == "1" ? "steam" : "water";
            double tolerance = row["past"] == "1" ? 5e-4 : 1e-7;
            foreach (string property in new[] { "h", "s", "rho" })
            {
                double expected = double.Parse(row[property]);
                double actual = Call($"{property}_{phase}", double.Parse(row["p"]), double.Parse(row["T"])).Value;
                Assert.Equal(expected, actual, tolerance * expected);
            }
        }
    }

    [Theory]
    [MemberData(nameof(HeldFunctions))]
    public void A_held_phase_has_no_jump_and_no_kink_at_saturation(string function)
    {
        foreach (double bar in Pressures)
        {
            double boiling = SaturationTemperature(bar).Value;
            var below = Call(function, bar, boiling - 1e-8);
            var above = Call(function, bar, boiling + 1e-8);

            Assert.Equal(below.Value, above.Value, 1e-6 * below.Value);
            Assert.Equal(below.ByFirst, above.ByFirst, 1e-4 * Math.Abs(below.ByFirst));
            Assert.Equal(below.BySecond, above.BySecond, 1e-4 * Math.Abs(below.BySecond));
        }
    }

    [Theory]
    [InlineData("rho_water")]
    [InlineData("rho_steam")]
    public void A_held_density_stays_positive_and_below_that_of_cold_water(string function)
    {
        foreach (double bar in Pressures)
        {
            for (double celsius = 5; celsius < 800; celsius += 5)
                Assert.InRange(Call(function, bar, celsius).Value, 1e-4, 1012);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(0.01)]
    [InlineData(2)]
    public void The_temperature_of_an_enthalpy_is_on_its_side_of_saturation(double distance)
    {
        foreach (double bar in Pressures)
        {
            double boiling = SaturationTemperature(bar).Value;
            double water = SaturatedEnthalpy(bar, Phase.Liquid).Value - distance;
            double steam = SaturatedEnthalpy(bar, Phase.Vapour).Value + distance;
            double tolerance = bar is > 165 and < 166 ? 0.05 : 1e-4;

            Assert.InRange(TemperatureAtEnthalpy(bar, water).Value, boiling - distance - 1e-7, boiling);
            Assert.InRange(TemperatureAtEnthalpy(bar, steam).Value, boiling, boiling + distance + 1e-7);
            Assert.Equal(water, Enthalpy(bar, TemperatureAtEnthalpy(bar, water).Value).Value, tolerance);
            Assert.Equal(steam, Enthalpy(bar, TemperatureAtEnthalpy(bar, steam).Value).Value, tolerance);
        }
    }

    [Theory]
    [InlineData(165.35)]
    [InlineData(170)]
    [InlineData(250)]
    [InlineData(600)]
    [InlineData(990)]
    public void The_temperature_of_an_enthalpy_is_continuous_across_the_borders_of_region_3(double bar)
    {
        // No heat capacity there is below 3 kJ/(kg K), and a bridge is at most half as steep again.
        const double step = 0.002;
        foreach (double border in new[] { 350, If97.Boundary23Temperature(100 * bar) - 273.15 })
        {
            double middle = Enthalpy(bar, border).Value;
            for (double enthalpy = middle - 2; enthalpy < middle + 2; enthalpy += step)
            {
                double rise = TemperatureAtEnthalpy(bar, enthalpy + step).Value
                    - TemperatureAtEnthalpy(bar, enthalpy).Value;
                Assert.InRange(rise, 0, step / 2);
            }
        }
    }

    [Theory]
    [InlineData(250)]
    [InlineData(600)]
    public void The_bridges_have_exact_derivatives(double bar)
    {
        const double step = 1e-4;
        foreach (double celsius in new[] { 350.05, If97.Boundary23Temperature(100 * bar) - 273.2 })
        {
            double enthalpy = Enthalpy(bar, celsius).Value;
            double Rise(double byBar, double byEnthalpy) =>
                TemperatureAtEnthalpy(bar + byBar, enthalpy + byEnthalpy).Value
                - TemperatureAtEnthalpy(bar - byBar, enthalpy - byEnthalpy).Value;

            Assert.Equal(Rise(step, 0) / (2 * step), TemperatureAtEnthalpy(bar, enthalpy).ByFirst, 1e-5);
            Assert.Equal(Rise(0, step) / (2 * step), TemperatureAtEnthalpy(bar, enthalpy).BySecond, 1e-5);
        }
    }

    [Fact]
    public void A_vortex_meter_on_saturated_steam_is_good_with_the_density_of_steam()
    {
        string plant = scratch.Write("plant.yaml", File.ReadAllText($"{Saturated}.yaml").Replace("rho(", "rho_steam("));
        var scans = Invocation.Scans("replay", plant, $"{Saturated}.csv");

        Assert.Equal("", Invocation.Of("check", plant).Error);
        Assert.Equal(200, scans.Length);
        foreach (var scan in scans)
        {
            Assert.Equal(["feed", "vortex"], scan.TagsThatAre("good").Intersect(["feed", "vortex"]));
            Assert.Empty(new[] { "suspect", "substituted", "bad" }.SelectMany(scan.TagsThatAre));
        }
    }

    [Fact]
    public void Check_warns_of_a_plain_density_at_saturation()
    {
        var check = Invocation.Of("check", $"{Saturated}.yaml");

        // Tsat(10 bar) is 179.89 °C and rises by 4.34 K/bar, so the sigma is sqrt(0.5² + 0.217²).
        Assert.Equal(0, check.ExitCode);
        Assert.Contains("saturated.yaml:9: warning: equation mass calls rho at 0.11 K above saturation", check.Error);
        Assert.Contains("sigma of 0.55 K", check.Error);
        Assert.Contains("Write rho_steam if this is steam, or rho_water if it is water.", check.Error);
    }

    [Theory]
    [InlineData("h(p, T + 2)", "h_steam")]
    [InlineData("s(p, T - 2)", "s_water")]
    [InlineData("2 * h(10, T)", "h_steam")]
    [InlineData("h(p, Tsat(p))", "h_steam")]
    [InlineData("rho(p, guessed)", "rho_steam")]
    [InlineData("h(p, T + 2.2)", null)]
    [InlineData("h(p, T - 2.4)", null)]
    [InlineData("h(p, Tsat(p) + 0.1)", null)]
    [InlineData("h(25 * p, T + 194)", null)]
    [InlineData("h_steam(p, T)", null)]
    public void Check_warns_once_at_the_define_that_is_within_four_sigmas(string call, string? remedy)
    {
        string error = Invocation.Of("check", scratch.Write("plant.yaml", $$"""
            name: near
            tags:
              p: { unit: bar, sigma: 0.05, nominal: 10 }
              T: { unit: degC, sigma: 0.5, nominal: 180 }
            model:
              unknowns: { guessed: { prior: 185, sigma: 3 }, total: { guess: 1 } }
              define:
                twice: 2 * property
                property: {{call}}
              equations: { sum: total = twice + property }
            """)).Error;

        if (remedy is null)
        {
            Assert.Equal("", error);
            return;
        }

        string warning = Assert.Single(error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains("plant.yaml:9: warning: property calls", warning);
        Assert.Contains(remedy, warning);
    }

    private static Differentiated Call(string name, double bar, double celsius) =>
        Arithmetic.Apply(Functions.All.Single(function => function.Name == name).Operation, bar, celsius);
}
