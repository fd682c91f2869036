using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.MovingPlants;

/// <summary>Small plants that each stand for a kind of wrong verdict. The frozen signals are with the freeze tests.</summary>
public sealed class VerdictCaseTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_burner_that_stops_beside_a_meter_that_reads_low_is_not_condemned()
    {
        Assert.All(Scans("replay", "burner-stop"), scan => Assert.True(scan.Text("tags.gas3.quality") is "good" or "unchecked"));
        Assert.All(Scans("replay", "burner-stop", "--summary"), item => Assert.NotEqual("repair", item.Text("advice")));
    }

    [Fact]
    public void A_meter_that_doubles_beside_a_noisy_one_is_substituted_and_stays_so()
    {
        var scans = Scans("replay", "doubled-meter");

        Assert.All(scans[..900], scan => Assert.Empty(Flagged(scan)));
        Assert.All(scans[900..], scan => Assert.Equal(["steam"], scan.TagsThatAre("substituted")));
        Assert.Equal(15, scans[900..].Average(scan => scan.Number("tags.steam.value")), 0.3);
    }

    [Fact]
    public void An_orifice_at_no_flow_costs_an_unrelated_balance_nothing() =>
        Assert.All(Scans("replay", "square-root"), scan =>
        {
            Assert.Equal(["a"], Flagged(scan));
            Assert.Equal(("substituted", "good"), (scan.Text("tags.a.quality"), scan.Text("tags.b.quality")));
            Assert.Equal(100, scan.Number("derived.total.value"), 2.0);
        });

    [Fact]
    public void A_flow_meter_that_falls_to_where_its_equation_is_steep_is_flagged() =>
        Assert.All(Scans("reconcile", "valve"), scan =>
        {
            Assert.Contains("flow", Flagged(scan));
            Assert.DoesNotContain(scan.TagsThatAre("substituted"), tag => tag != "flow");
        });

    [Theory]
    [InlineData("replay")]
    [InlineData("reconcile")]
    public void No_meter_is_blamed_for_a_state_that_may_be_water_or_steam(string command) =>
        Assert.All(Scans(command, "saturated"), scan =>
        {
            Assert.Empty(Flagged(scan));
            Assert.Contains("too near saturation", scan.At("reconciliation.skipped")![0]!.Text("detail"));
        });

    [Fact]
    public void A_noisy_feed_meter_gives_the_right_constant_and_widens_no_sigma()
    {
        var result = Scans("calibrate", "noisy-feed", "--output", Path.Combine(scratch.Folder, "new.yaml"))[0];
        var noise = result["learned"]!.AsArray().Single(learned => learned!.Text("name") == "feed")!;

        Assert.Equal(1.15, result["constants"]![0]!.Number("value"), 0.01);
        Assert.Equal("noise", noise.Text("key"));
        Assert.Equal(0.12 * 17, double.Parse(noise.Text("value")!), 0.3);
        Assert.Empty(result["equations"]!.AsArray());
        Assert.Equal(0, result.Number("flagged_after"));
    }

    [Fact]
    public void A_calibration_that_judges_worse_than_its_draft_is_not_written()
    {
        // The feed meter reads a fifth low in the rows that are fitted, and is repaired before the rest.
        var random = new Random(1);
        var rows = Enumerable.Range(0, 400).Select(row => $"{600 * row},{(row < 300 ? 13.6 : 17) + (0.1 * random.Gauss())},{14.8 + (0.1 * random.Gauss())}");
        string data = scratch.Write("data.csv", $"time,feed,steam\n{string.Join('\n', rows)}"), output = Path.Combine(scratch.Folder, "new.yaml");

        var call = Invocation.Of("calibrate", Case("noisy-feed.yaml"), data, "--output", output);

        Assert.Equal((2, false), (call.ExitCode, File.Exists(output)));
        Assert.Matches(@"no file was written, because the calibrated one flags (9\d|100) of the 100 later rows", call.Error);
    }

    private static string Case(string file) => Path.Combine(Repository.Root, "tests", "cases", "verdicts", file);

    private static JsonNode[] Scans(string command, string name, params string[] flags) =>
        Invocation.Scans([command, Case($"{name}.yaml"), Case($"{name}.csv"), .. flags]);

    private static string[] Flagged(JsonNode scan) =>
        [.. scan.TagsThatAre("suspect"), .. scan.TagsThatAre("substituted"), .. scan.TagsThatAre("bad")];
}
