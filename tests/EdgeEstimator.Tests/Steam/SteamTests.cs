using EdgeEstimator.Estimation.Steam;
using EdgeEstimator.Tests.Support;
using static EdgeEstimator.Estimation.Steam.SteamFunctions;

namespace EdgeEstimator.Tests.Steam;

public class SteamTests
{
    private const double Kelvin = 273.15;

    [Fact]
    public void Single_phase_verification_values_are_matched()
    {
        var rows = Table("if97-single-phase.csv").Where(row => row["region"] <= 3).ToArray();
        Assert.Equal(9, rows.Length);
        foreach (var row in rows)
        {
            // Region 3's table is by density. Its nine digits of pressure fix the density less finely near the critical point.
            var state = row["region"] == 3 ? If97.Region3(1 / row["v_m3kg"], row["T_K"]) : If97.At(1000 * row["p_MPa"], row["T_K"]);
            AssertClose(1000 * row["p_MPa"], state.Pressure);
            AssertClose(row["cp_kJkgK"], state.HeatCapacity);
            double bar = state.Pressure / 100, celsius = row["T_K"] - Kelvin;
            AssertClose(row["h_kJkg"], Enthalpy(bar, celsius).Value);
            AssertClose(row["s_kJkgK"], Entropy(bar, celsius).Value);
            AssertClose(1 / row["v_m3kg"], Density(bar, celsius).Value);
        }
    }

    [Fact]
    public void Saturation_and_backward_verification_values_are_matched()
    {
        var (saturation, backward) = (Table("if97-saturation.csv"), Table("if97-backward.csv"));
        Assert.Equal((6, 12), (saturation.Length, backward.Length));
        Assert.All(saturation[..3], row => AssertClose(10 * row["p_MPa"], SaturationPressure(row["T_K"] - Kelvin).Value));
        Assert.All(saturation[3..], row => AssertClose(row["T_K"], SaturationTemperature(10 * row["p_MPa"]).Value + Kelvin));
        Assert.All(backward[..3], row =>
            AssertClose(row["T_K"], BackwardTemperature.Region1(1000 * row["p_MPa"], row["h_kJkg"])));
        Assert.All(backward[3..], row =>
            AssertClose(row["T_K"], BackwardTemperature.Region2(1000 * row["p_MPa"], row["h_kJkg"])));
    }

    [Fact]
    public void The_whole_range_agrees_with_the_iapws_package()
    {
        using var oracle = Peer.Script("steam_oracle.py", "iapws");
        Assert.True(oracle.WaitForExit() == 0, oracle.Errors);
        var rows = Numbers(Repository.ParseCsv(oracle.Lines));

        Assert.Equal(1500, rows.Length);
        foreach (var row in rows)
        {
            AssertClose(row["h"], Enthalpy(row["p"], row["T"]).Value, 1e-7);
            AssertClose(row["s"], Entropy(row["p"], row["T"]).Value, 1e-7);
            AssertClose(row["rho"], Density(row["p"], row["T"]).Value, 1e-7);

            // IF97's regions meet within 0.2 kJ/kg, so T_ph bridges the borders of region 3.
            Assert.Equal(row["h"], EnthalpyAtEntropy(row["p"], row["s"]).Value, 0.2);
            double border = If97.Boundary23Temperature(100 * row["p"]) - Kelvin;
            bool isBridged = Math.Abs(row["T"] - 350) < 0.1 || Math.Abs(row["T"] - border) < 0.1;
            Assert.Equal(row["T"], TemperatureAtEnthalpy(row["p"], row["h"]).Value, isBridged ? 0.03 : 1e-5);
        }
    }

    // From the iapws package.
    [Theory]
    [InlineData(0.05, 137.765, 2560.765, 4.435084)]
    [InlineData(100, 1407.868, 2725.473, 4.488090)]
    [InlineData(180, 1732.023, 2509.530, 4.488607)]
    public void Saturated_and_wet_states_are_right(double bar, double liquid, double vapour, double entropyAtHalf)
    {
        Assert.Equal(liquid, SaturatedEnthalpy(bar, Phase.Liquid).Value, 0.02);
        Assert.Equal(vapour, SaturatedEnthalpy(bar, Phase.Vapour).Value, 0.02);
        Assert.Equal((liquid + vapour) / 2, EnthalpyAtEntropy(bar, entropyAtHalf).Value, 0.02);
        Assert.Equal(SaturationTemperature(bar).Value, TemperatureAtEnthalpy(bar, (liquid + vapour) / 2).Value);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(160)]
    [InlineData(180)]
    public void Water_and_steam_keep_their_phase_across_saturation(double bar)
    {
        double boiling = SaturationTemperature(bar).Value;
        double water = HeldPhase.Enthalpy(bar, boiling + 1, Phase.Liquid).Value;
        double steam = HeldPhase.Enthalpy(bar, boiling - 1, Phase.Vapour).Value;

        Assert.InRange(water - SaturatedEnthalpy(bar, Phase.Liquid).Value, 4, 15);
        Assert.InRange(SaturatedEnthalpy(bar, Phase.Vapour).Value - steam, 2, 25);
        Assert.Equal(Enthalpy(bar, boiling - 20), HeldPhase.Enthalpy(bar, boiling - 20, Phase.Liquid));
        Assert.Equal(Enthalpy(bar, boiling + 20), HeldPhase.Enthalpy(bar, boiling + 20, Phase.Vapour));
    }

    [Fact]
    public void Outside_the_range_there_is_no_value() => Assert.All(
        new[]
        {
            Enthalpy(0, 100), Enthalpy(1001, 100), Entropy(10, -1), Density(10, 801), SaturationTemperature(221), SaturationPressure(375),
            SaturatedEnthalpy(0.001, Phase.Liquid), EnthalpyAtEntropy(10, 20), TemperatureAtEnthalpy(10, 5000),
            HeldPhase.Enthalpy(10, 900, Phase.Liquid),
        },
        result => Assert.Equal(double.NaN, result.Value));

    private static Dictionary<string, double>[] Table(string file) => Numbers(Repository.ReadCsv(Repository.Reference(file)));

    private static Dictionary<string, double>[] Numbers(Dictionary<string, string>[] rows) =>
        [.. rows.Select(row => row.Where(cell => cell.Key != "given").ToDictionary(cell => cell.Key, cell => double.Parse(cell.Value)))];

    private static void AssertClose(double expected, double actual, double relative = 1e-8) => Assert.Equal(expected, actual, relative * Math.Abs(expected));
}
