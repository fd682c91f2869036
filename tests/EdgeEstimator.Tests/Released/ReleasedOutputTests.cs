using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Released;

/// <summary>What the commands print. Of a time series only the shape is held, since its verdicts may improve.</summary>
public sealed class ReleasedOutputTests
{
    private const double RelativeTolerance = 1e-6;

    [Theory]
    [InlineData("al-doura")]
    [InlineData("drum-boiler")]
    [InlineData("turbine-cycle")]
    [InlineData("vdi-2048")]
    public void A_healthy_row_is_reconciled_to_the_released_values_and_sigmas(string plant)
    {
        var released = Release.Messages($"printed/reconcile-{plant}.jsonl").Single();

        var today = Invocation.Scans("reconcile", Release.Plant(plant), Release.Readings(plant))[0];

        Shape.AssertKept([released], [today]);
        foreach (string section in (string[])["tags", "derived"])
        {
            foreach (var (name, estimate) in released[section]!.AsObject())
            {
                // The release's T_ph, which only this plant calls, was off by up to 25 mK.
                double sigma = plant == "turbine-cycle" ? (double?)estimate!["sigma"] ?? 0 : 0;
                AssertClose(estimate!["value"], today[section]![name]!["value"], orWithin: 0.1 * sigma);
                AssertClose(estimate["sigma"], today[section]![name]!["sigma"], orWithin: 0.002 * sigma);
            }
        }
    }

    [Theory]
    [InlineData("reconcile", "site-faults")]
    [InlineData("replay", "site")]
    public void Scans_keep_their_fields(string command, string readings) => Shape.AssertKept(
        Release.Messages($"printed/{command}-site.jsonl"),
        Invocation.Scans(command, Release.Plant("site"), Release.Readings(readings)),
        poolsTags: command == "replay");

    [Theory]
    [InlineData("reconcile", "site-faults")]
    [InlineData("replay", "site")]
    public void Csv_keeps_its_headings_in_their_order(string command, string readings)
    {
        string[] released = Release.Lines($"printed/{command}-site.csv")[0].Split(',');

        string[] today = Release.PrintedToday(
            command, Release.Plant("site"), Release.Readings(readings), "--format", "csv");

        Assert.Equal(released, today[0].Split(',').Where(released.Contains));
    }

    [Theory]
    [InlineData("every-key")]
    [InlineData("site")]
    public void Check_keeps_its_fields(string plant) => Shape.AssertKept(
        Release.Messages($"printed/check-{plant}.jsonl"), Invocation.Scans("check", Release.Plant(plant)));

    [Fact]
    public void Calibrate_keeps_its_fields()
    {
        using var scratch = new Scratch();
        string output = Path.Combine(scratch.Folder, "fit.yaml");

        var today = Invocation.Scans(
            "calibrate", Release.Plant("splitter"), Release.Readings("splitter"), "--output", output);

        Shape.AssertKept(Release.Messages("printed/calibrate-splitter.jsonl"), today);
    }

    private static void AssertClose(JsonNode? released, JsonNode? today, double orWithin)
    {
        if (released is null)
        {
            Assert.Null(today);
            return;
        }

        double expected = (double)released;
        bool isClose = Math.Abs((double)today! - expected) <= Math.Max(orWithin, RelativeTolerance * Math.Abs(expected));
        Assert.True(isClose, $"{released.GetPath()} was {released}, and is {today}");
    }
}
