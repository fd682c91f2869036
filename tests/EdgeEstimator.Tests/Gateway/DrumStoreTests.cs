using System.Text.Json.Nodes;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Tests.DrumWall;
using EdgeEstimator.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;

namespace EdgeEstimator.Tests.Gateway;

public sealed class DrumStoreTests : IDisposable
{
    private const string Version1Cycles = """{"version":1,"bottom":{"closed":[[400,3]],"open":[0,200]},"top":{"closed":[],"open":[]}}""";

    private static readonly string Drum = DrumRig.Yaml([DrumRig.Outer], "grid: { rings: 7 }\n  fatigue: { 200: 1000, 400: 100 }");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Files_of_version_1_are_read_whole()
    {
        scratch.Write("drum-cycles.json", Version1Cycles);
        scratch.Write("drum-wall.json", $$"""{"version":1,"time":"{{DateTimeOffset.UtcNow:O}}","rings":7,"known_to":1,"state":[120,115,111,108,106,105,104,124,0.01,0,30]}""");
        var rig = new Rig(Drum);
        await using var store = Store(rig);

        Assert.Equal(3.5, rig.Step(double.NaN, double.NaN).Drum!.Cycles);
        Assert.Equal((3 / 100.0) + (0.5 / 1000), rig.Drum.FatigueUsage, 1e-12);
        Assert.Equal(16, rig.Step(double.NaN, 104).Drum!.Delta.Value, 2.0);
    }

    [Fact]
    public async Task A_damaged_count_is_kept_aside_and_not_overwritten()
    {
        scratch.Write("drum-cycles.json", Version1Cycles[..40]);
        await Store(new Rig(Drum)).DisposeAsync();

        Assert.Equal(Version1Cycles[..40], File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder, "drum-cycles.json.damaged-*"))));
    }

    [Fact]
    public async Task Run_raises_an_alarm_event_and_carries_the_drum_across_a_restart()
    {
        int modbusPort = Ports.Free(), brokerPort = Ports.Free(), address = 0;
        string yaml = System.Text.RegularExpressions.Regex.Replace(
            $"{Drum}\n  limits: {{ delta: 20 }}", "sigma: ", _ => $"source: {{ device: io, holding: {2 * address++}, type: float32 }}, sigma: ");
        string plant = scratch.Write("plant.yaml", $$"""
            {{yaml}}
            scan: 100ms
            data_dir: .
            devices: { io: { modbus: "tcp://127.0.0.1:{{modbusPort}}", timeout: 30s } }
            mqtt: { broker: "mqtt://127.0.0.1:{{brokerPort}}" }
            """);
        scratch.Write("drum-cycles.json", Version1Cycles);
        using var device = await Peer.Pymodbus(modbusPort, [200, 200]);
        using var broker = await Peer.Mosquitto(scratch, brokerPort);
        using var subscriber = new Subscriber(brokerPort);
        using (var first = Peer.Product("run", plant))
        {
            await subscriber.Latest("scan", scan => scan.At("drum.delta") is not null, "the drum to be known");
            device.Serve([300, 200]);
            await Wait.Until(() => subscriber.On("events").Any(message => message.Text("type") == "alarm"), "an alarm");
            var alarm = subscriber.On("events").First(message => message.Text("type") == "alarm");
            Assert.Equal(("delta", true, 20), (alarm.Text("alarm"), alarm["active"]!.GetValue<bool>(), alarm.Number("limit")));
            first.Signal("TERM");
            Assert.Equal(0, first.WaitForExit());
        }

        using var second = Peer.Product("run", plant, "--format", "jsonl");
        await Wait.Until(() => second.Lines.Length > 0, "a scan after the restart");
        Assert.Contains("the drum filter resumes", second.Errors);
        Assert.InRange(JsonNode.Parse(second.Lines[0])!.Number("drum.fatigue_usage"), 0.0305, 0.05);
    }

    private DrumStore Store(Rig rig) => new(scratch.Folder, rig.Plant, rig.Estimator.Drum!, NullLogger.Instance);
}
