using System.Text.Json.Nodes;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;
using static EdgeEstimator.Estimation.Results.Quality;

namespace EdgeEstimator.Tests.Gateway;

public sealed class MeterStoreTests : Site
{
    private const string Version1 = """
        {"version":1,"states":[
          {"name":"a","kind":"tag","state":"rejected","group":-1,"error":15,"error_sigma":1.8,"worst_error":15,"worst_sigmas":15,"relapses":0},
          {"name":"gone","kind":"tag","state":"suspect","group":7,"error":9,"error_sigma":2,"worst_error":9,"worst_sigmas":9,"relapses":0},
          {"name":"lone","kind":"tag","state":"trusted","group":-1,"error":0,"error_sigma":0,"worst_error":0,"worst_sigmas":0,"relapses":0,"frozen_at":7.25}]}
        """;

    private static readonly string Yaml = Rig.Splitter.Replace("model:", "  lone: { sigma: 1 }\nmodel:");

    [Fact]
    public async Task A_file_of_version_1_is_read_whole_and_evidence_still_clears_what_it_holds()
    {
        Scratch.Write("meters.json", Version1);
        var rig = new Rig(Yaml);
        await using var store = Store(rig);

        rig.Step(100, 75, 40, 7.25);
        Assert.Equal([Unchecked, Substituted, Unchecked, Bad], rig.Qualities);
        Assert.Equal((Reason.GrossError, Reason.Frozen), (rig["a"].Reason, rig["lone"].Reason));
        for (int scan = 0; scan < 10; scan++)
            rig.Step(100, 60, 40, 7.3);
        Assert.Equal([Good, Good, Good, Unchecked], rig.Qualities);
    }

    [Fact]
    public async Task A_rejected_meter_is_not_trusted_again_under_a_stated_new_name()
    {
        Scratch.Write("meters.json", Version1);
        var rig = new Rig(Yaml.Replace("  a: ", "  left: ").Replace("a + b", "left + b") + "\nrenamed: { a: left }");
        await using var store = Store(rig);

        rig.Step(100, 75, 40, 7.25);

        Assert.Equal(Reason.GrossError, rig["left"].Reason);
    }

    [Fact]
    public async Task A_rejected_and_a_frozen_meter_outlive_a_restart_with_the_tags_in_another_order()
    {
        var (before, random) = (new Rig(Yaml), new Random(1));
        await using (Store(before))
        {
            for (int scan = 0; scan < 200; scan++)
                before.Step(100, scan < 50 ? 60 : 75, 40, scan < 100 ? 50 + random.Gauss() : 50.125);
        }

        string reordered = Rig.Splitter.Replace("tags:", "tags:\n  lone: { sigma: 1 }");
        Rig after = new(reordered), forgetful = new(reordered);
        await using var store = Store(after);
        after.Step(50.125, 100, 75, 40);
        forgetful.Step(50.125, 100, 75, 40);

        Assert.Equal([Bad, Unchecked, Substituted, Unchecked], after.Qualities);
        Assert.Equal([Unchecked, Suspect, Suspect, Suspect], forgetful.Qualities);
    }

    [Fact]
    public async Task Suspects_outlive_a_restart_into_a_time_when_their_equation_is_out()
    {
        string yaml = Rig.Splitter.Replace("feed = a + b", "{ equation: feed = a + b, when: feed > 50 }");
        Rig before = new(yaml), after = new(yaml);
        await using (Store(before))
            before.Step(100, 75, 40);

        await using var store = Store(after);
        var result = after.Step(0, 15, 0);

        Assert.Equal([Suspect, Suspect, Suspect], after.Qualities);
        Assert.Single(result.Group.Distinct());
    }

    [Theory]
    [InlineData("\"rejected\"", "\"banished\"")]
    [InlineData("\"error\":15", "\"error\":null")]
    [InlineData("]}", "")]
    public async Task A_damaged_file_is_kept_aside_and_accuses_nobody(string sound, string damaged)
    {
        Scratch.Write("meters.json", Version1.Replace(sound, damaged));
        var rig = new Rig(Yaml);
        await using var store = Store(rig);
        rig.Step(100, 60, 40, 7.25);

        Assert.Equal([Good, Good, Good, Unchecked], rig.Qualities);
        Assert.Single(Directory.GetFiles(Scratch.Folder, "meters.json.damaged-*"));
    }

    [Fact]
    public async Task Run_keeps_a_verdict_across_a_reload_and_a_kill()
    {
        string plant = Plant();
        using var device = await Peer.Pymodbus(DevicePort, [100, 60, 40]);
        using (var first = Run(plant))
        {
            await Scans(first, 20);
            device.Serve([100, 80, 40]);
            await Wait.Until(() => QualityOfA(first) == "substituted", "the verdict");
            File.WriteAllText(plant, File.ReadAllText(plant).Replace("name: splitter", "name: renamed"));
            first.Signal("HUP");
            await Wait.Until(() => first.Lines[^1].Contains("renamed"), "the reload");
            await Scans(first, 10);
            Assert.Equal("substituted", QualityOfA(first));
            first.Signal("KILL");
            first.WaitForExit();
        }

        // These readings alone would only make three suspects.
        using var second = Run(plant);
        await Scans(second, 10);
        Assert.Equal("substituted", QualityOfA(second));
    }

    private static string? QualityOfA(Peer gateway) => JsonNode.Parse(gateway.Lines[^1])!.Text("tags.a.quality");

    private MeterStore Store(Rig rig) => new(Scratch.Folder, rig.Estimator.Memory, rig.Plant.Renames, NullLogger.Instance);
}
