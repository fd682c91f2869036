using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Released;

public sealed class ReleasedPlantTests
{
    public static TheoryData<string> Plants =>
        [.. Directory.GetFiles(Release.PathOf("plants"), "*.yaml")
            .Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [MemberData(nameof(Plants))]
    public void A_released_plant_file_passes_its_check(string plant) =>
        Assert.NotEmpty(Release.PrintedToday("check", Release.Plant(plant)));

    [Fact]
    public void Simulate_takes_the_released_scenario_and_plays_its_faults()
    {
        var rows = Repository.ParseCsv(Release.PrintedToday(
            "simulate", Release.Plant("drum-boiler"),
            "--scenario", Release.PathOf("scenario.yaml"), "--interval", "1h"));

        // It lasts six hours and ends at full load. This thermocouple is dead from 25 minutes to five hours.
        Assert.Equal(7, rows.Length);
        Assert.InRange(double.Parse(rows[6]["steam"]), 400, 440);
        Assert.InRange(double.Parse(rows[6]["T_wall_lower"]), 300, 350);
        Assert.False(double.TryParse(rows[2]["T_wall_lower"], out double reading) && reading > 5);
    }

    [Theory]
    [InlineData("every-key")]
    [InlineData("hardware")]
    [InlineData("site")]
    public void Every_register_keeps_its_address_type_order_and_unit(string plant)
    {
        var released = Repository.ParseCsv(Release.Lines($"printed/registers-{plant}.csv"));

        var today = Repository.ParseCsv(Release.PrintedToday("registers", Release.Plant(plant), "--format", "csv"))
            .ToDictionary(register => register["address"]);

        Assert.NotEmpty(released);
        foreach (var register in released)
            Assert.Empty(register.Except(Assert.Contains(register["address"], today)));
    }
}
