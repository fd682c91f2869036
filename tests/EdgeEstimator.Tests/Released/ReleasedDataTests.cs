using System.Text.Json.Nodes;
using EdgeEstimator.Gateway.Sparkplug;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Tests.Delivery;
using EdgeEstimator.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;

namespace EdgeEstimator.Tests.Released;

/// <summary>A data directory that the release left, with scans that it still owed to the broker.</summary>
public sealed class ReleasedDataTests : Site
{
    private readonly string plant;
    private readonly string directory;

    public ReleasedDataTests()
    {
        plant = Release.Site(Scratch, DevicePort, Port);
        directory = Directory.CreateDirectory(Path.Combine(Scratch.Folder, "data-dir")).FullName;
        foreach (string file in Directory.GetFiles(Release.PathOf("data-dir")))
            File.Copy(file, Path.Combine(directory, Path.GetFileName(file)));

        // A wall's state is used only if it is recent.
        var wall = Stored("drum-wall.json");
        wall["time"] = DateTimeOffset.UtcNow;
        File.WriteAllText(Path.Combine(directory, "drum-wall.json"), wall.ToJsonString());
    }

    [Fact]
    public void Export_gives_every_stored_message_as_it_was() =>
        Assert.Equal(Release.Lines("printed/export.jsonl"), Release.PrintedToday("export", plant, "--format", "jsonl"));

    [Fact]
    public void Export_gives_the_same_events() =>
        Assert.Equal(Release.Lines("printed/export-events.csv"), Release.PrintedToday("export", plant, "--events"));

    [Fact]
    public void Export_gives_the_same_cells()
    {
        var released = Repository.ParseCsv(Release.Lines("printed/export.csv"));

        var today = Repository.ParseCsv(Release.PrintedToday("export", plant));

        Assert.Equal(released.Length, today.Length);
        Assert.All(released.Zip(today), rows => Assert.Empty(rows.First.Except(rows.Second)));
    }

    [Fact]
    public void Numbering_goes_on_from_the_sequence_file_alone()
    {
        using var counter = new SequenceCounter(directory, NullLogger.Instance);

        Assert.Equal(Stored("sequence.json").Number("next"), counter.Next());
    }

    [Fact]
    public async Task The_drums_cycles_are_read_whole()
    {
        var rig = new Rig(File.ReadAllText(plant));

        await using var store = new DrumStore(directory, rig.Plant, rig.Estimator.Drum!, NullLogger.Instance);

        Assert.Equal(2, rig.Estimator.Drum!.Cycles.Length);
        foreach (var (place, counter) in ((string[])["bottom", "top"]).Zip(rig.Estimator.Drum.Cycles))
        {
            var released = Stored("drum-cycles.json")[place]!;
            var closed = released["closed"]!.AsArray().Select(bin => ((int)bin![0]!, (double)bin[1]!));
            Assert.Equal(closed, counter.Save().Closed);
            Assert.Equal(released["open"]!.AsArray().GetValues<double>(), counter.Save().Open);
        }
    }

    [Fact]
    public async Task The_gateway_resumes_from_it_and_sends_the_backlog_as_the_release_did()
    {
        Payload[] released = [.. Release.Lines("published/sparkplug.hex").Select(PayloadOf)];
        long firstOwed = SequenceOf(released[1]);
        long lastOwed = SequenceOf(released[2]);
        using var device = await Peer.Pymodbus(DevicePort, [100.5, 100.4, 98, 15, 300, 200, -3]);
        using var broker = await Peer.Mosquitto(Scratch, Port);
        using var subscriber = await Listen();
        using var host = Peer.Start(
            "mosquitto_sub", "-h", "127.0.0.1", "-p", $"{Port}", "-F", "%x", "-t", "plants/ready", "-t", "spBv1.0/#");
        await Wait.Until(() => host.Lines.Length > 0, "the Sparkplug subscriber");
        Payload[] Heard() => [.. host.Lines.Skip(1).Select(PayloadOf)];
        JsonNode[] Late() => [.. subscriber.On("scan").Where(scan => scan["late"] is not null)];

        using var gateway = Run(plant);
        await Wait.Until(() => Heard().Skip(1).Any(data => SequenceOf(data) == lastOwed), "the Sparkplug backlog");
        await Wait.Until(() => Late().Any(scan => scan.Number("seq") == lastOwed), "the JSON backlog");
        await Scans(gateway, 1);

        Assert.Contains("the drum filter resumes", gateway.Errors);
        Assert.DoesNotContain("cannot be used", gateway.Errors);
        Assert.Empty(Directory.GetFiles(directory, "*damaged*"));
        Assert.Equal(lastOwed + 1, JsonNode.Parse(gateway.Lines[0])!.Number("seq"));
        Assert.Equal(
            Release.Messages("printed/export.jsonl").Select(scan => scan.Number("seq")).Where(seq => seq >= firstOwed),
            Late().Select(scan => scan.Number("seq")).Where(seq => seq <= lastOwed));

        var birth = Heard()[0];
        Assert.Equal(Stored("sparkplug.json").Number("bd_seq"), MetricOf(birth, "bdSeq").LongValue);
        Assert.Empty(Declared(released[0]).Except(Declared(birth)));
        foreach (var data in released[1..])
        {
            var today = Heard().Skip(1).First(other => SequenceOf(other) == SequenceOf(data));
            Assert.All(data.Metrics, metric => Assert.Equal(metric, MetricOf(today, metric.Name)));
        }
    }

    private static JsonNode Stored(string name) => Release.Messages($"data-dir/{name}").Single();

    private static Payload PayloadOf(string hex) => Payload.Parser.ParseFrom(Convert.FromHexString(hex));

    private static Metric MetricOf(Payload payload, string name) =>
        payload.Metrics.Single(metric => metric.Name == name);

    private static long SequenceOf(Payload data) => (long)MetricOf(data, "scan/seq").LongValue;

    private static IEnumerable<(string Name, DataType Type, string? Unit)> Declared(Payload birth) =>
        birth.Metrics.Select(metric =>
            (metric.Name, metric.Datatype, metric.Properties?.Values.ElementAtOrDefault(1)?.StringValue));
}
