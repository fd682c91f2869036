using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Commissioning;

/// <summary>A real plant, calibrated on December and January and tried on February.</summary>
public sealed class CoalUnitTests : IDisposable
{
    private static readonly string Draft = Repository.Example("coal-unit/draft.yaml"), Calibrated = Repository.Example("coal-unit/plant.yaml");

    private readonly Scratch scratch = new();

    private static string History => Repository.Reference("coal-unit/history.csv");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_example_is_what_calibrating_its_draft_gives()
    {
        string written = Path.Combine(scratch.Folder, "new.yaml");
        Assert.Equal(0, Invocation.Of("calibrate", Draft, History, "--until", "2020-02-01", "--output", written).ExitCode);
        var (fresh, shipped) = (Invocation.Scans("reconcile", written, History), Invocation.Scans("reconcile", Calibrated, History));

        Assert.All(fresh.Zip(shipped), pair => Assert.Equal(pair.Second.Number("reconciliation.objective"), pair.First.Number("reconciliation.objective"), 0.05));
        Assert.True(shipped[0]["tags"]!.AsObject().Count >= 40 && shipped[0].Number("reconciliation.dof") >= 12);

        // Gross power over boiler heat, for a subcritical reheat cycle.
        Assert.InRange(1000 * shipped[0].Number("tags.power.raw") / shipped[0]["derived"]!["boiler.heat_output"]!.Number("value"), 0.40, 0.46);
    }

    [Theory]
    [InlineData("reconcile")]
    [InlineData("replay")]
    public void February_converges_and_is_seldom_flagged(string command)
    {
        JsonNode[] before = Invocation.Scans(command, Draft, February()), after = Invocation.Scans(command, Calibrated, February());
        Repository.Report($"{command}: {before.Count(IsFlagged)} of {before.Length} rows flagged before, {after.Count(IsFlagged)} after");

        Assert.Equal(279, after.Length);
        Assert.DoesNotContain(after, scan => scan.Text("reconciliation.status") == "not-converged");
        Assert.True(after.Count(IsFlagged) <= 0.03 * after.Length);
    }

    [Theory]
    [InlineData("feed", "1FWS-FWFLW-A", 1.15, 0)]
    [InlineData("T_drum", "S804", 1, 18)]
    [InlineData("P_drum", "S801", 1.05, 0)]
    [InlineData("O2_A", "BG3506A", 3, 0)]
    [InlineData("T_air_B", "BA2504", 1, 70)]
    public void A_planted_error_is_put_on_its_meter(string tag, string column, double factor, double offset)
    {
        foreach (string command in new[] { "reconcile", "replay" })
        {
            var scans = Invocation.Scans(command, Calibrated, February(column, value => (factor * value) + offset));
            int named = scans.Count(scan => scan.TagsThatAre("substituted").Contains(tag)), doubted = scans.Count(scan => scan.TagsThatAre("suspect").Contains(tag));
            Repository.Report($"{command}, {tag}: substituted in {named} and suspect in {doubted} of {scans.Length}");

            Assert.True(named >= 0.9 * scans.Length);
            Assert.True(scans.Count(scan => scan.TagsThatAre("substituted").Any(other => other != tag)) <= 0.05 * scans.Length);
        }
    }

    [Fact]
    public void A_draft_from_the_export_is_valid_and_accepts_every_reading()
    {
        Assert.Equal(0, Invocation.Of("init", scratch.Folder, "--from", History).ExitCode);
        var call = Invocation.Of("reconcile", Path.Combine(scratch.Folder, "plant.yaml"), History, "--format", "jsonl");

        int columns = File.ReadLines(History).First().Count(letter => letter == ',');
        Assert.Matches($@"^Read 784 rows of history.csv .*; {columns} of {columns} tags found\.\n$", call.Error);
        Assert.Equal((784, columns), (call.Messages.Length, call.Messages[0]["tags"]!.AsObject().Count));
        Assert.InRange(call.Messages.Count(IsFlagged), 0, 8);
    }

    private static bool IsFlagged(JsonNode scan) =>
        scan.Text("reconciliation.status") is not ("ok" or "unchecked") || scan["tags"]!.AsObject().Any(tag => tag.Value!.Text("quality") is not ("good" or "unchecked"));

    private string February(string? column = null, Func<double, double>? spoil = null)
    {
        string[][] rows = [.. File.ReadLines(History).Select(line => line.Split(','))];
        return scratch.Write("february.csv", string.Join('\n', rows[1..].Where(row => row[0].StartsWith("2/"))
            .Select(row => row.Select((cell, k) => rows[0][k] == column ? $"{spoil!(double.Parse(cell))}" : cell)).Prepend(rows[0])
            .Select(row => string.Join(',', row))));
    }
}
