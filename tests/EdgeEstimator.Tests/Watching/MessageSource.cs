using System.Collections.Immutable;
using System.Text;
using EdgeEstimator.Field;
using EdgeEstimator.Gateway.Alarms;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Tests.FindingOutputs;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Watching;

/// <summary>The messages of a gateway, written by the product's own code, one scan at a time.</summary>
internal sealed class MessageSource
{
    public const string Splitter = """
        name: splitter
        tags: { feed: { sigma: 1, nominal: 100 }, a: { sigma: 1, nominal: 60 }, b: { sigma: 1, nominal: 40 } }
        model: { equations: { split: feed = a + b } }
        """;

    public const string Boiler = """
        version: 2
        name: house
        tags:
          feed:   { measures: eco.in.flow, unit: t/h, sigma: 1%, range: [-1, 30], nominal: 10.2 }
          T_feed: { measures: eco.in.temperature, unit: degC, sigma: 1, nominal: 104 }
          steam:  { measures: B1.out.flow, unit: t/h, sigma: 1%, range: [-1, 30], nominal: 10 }
          fuel:   { measures: B1.fuel.flow, unit: Nm3/h, sigma: 1%, nominal: 690 }
          P:      { measures: B1.pressure, unit: barg, sigma: 0.05, nominal: 10 }
          level:  { measures: B1.level, unit: mm, sigma: 5, nominal: 0, spike: never }
          O2:     { measures: B1.gas_out.o2_dry, unit: "%", sigma: 0.2, nominal: 2.5 }
          stack:  { measures: eco.gas_out.temperature, unit: degC, sigma: 2, nominal: 145 }
        equipment:
          eco: { type: economiser, gas_from: B1 }
          B1:  { type: package-boiler, from: eco, fuel: natural-gas, blowdown: 2% }
        alarms:
          level: { low: -100, high: 100, delay: 0s, while: always }

        """;

    public const string ThinBoiler = Boiler + """mqtt: { broker: "mqtt://127.0.0.1:1883", every: 1min }""";

    private readonly GatewaySettings settings;
    private readonly Rig rig;
    private readonly AlarmWatch alarms;
    private readonly ChangeWatch changes;
    private long sequence;

    public MessageSource(string yaml = Boiler)
    {
        (var plant, settings) = PlantReader.ParseInstallation(yaml, "plant.yaml");
        rig = new Rig(plant);
        alarms = new AlarmWatch(plant.Alarms);
        changes = new ChangeWatch(plant.Tags.Length);
    }

    public Plant Plant => rig.Plant;

    public ImmutableArray<PublishedFinding> Findings { get; set; } = [];

    /// <summary>Of the last scan.</summary>
    public string[] Events { get; private set; } = [];

    public string Description => Encoding.UTF8.GetString(PlantDescription.Of(Plant, settings));

    public string Offline => Encoding.UTF8.GetString(StatusMessage.Offline(Plant.Name));

    public string Online => $$"""
        {"schema":1,"plant":"{{Plant.Name}}","state":"online","time":"2026-02-12T15:00:00.000Z",
         "devices":{"io":{"state":"up"} },"backlog":0,"dropped":0,"overruns":0,"trouble":{} }
        """;

    public static string Late(string message) => $"{message[..^1]},\"late\":true}}";

    /// <summary>A tag that is not named reads its nominal value.</summary>
    public string Scan(DateTimeOffset time, (string Tag, double Reading)[]? changed = null, DeviceHealth? device = null)
    {
        double[] values = [.. Plant.Tags.Select(tag => tag.Unit.FromBase(tag.Meter.Typical))];
        Array.ForEach(changed ?? [], change => values[rig.IndexOf(change.Tag)] = change.Reading);
        var scan = new Scan(Plant, ++sequence, time, rig.Step(values)) { Findings = Findings };
        scan = scan with { Alarms = alarms.Update(scan, 1) };
        using var writer = new MessageWriter(isLive: true);
        ScanEvent[] events = [.. changes.Since(scan), .. device is null ? [] : new[] { new DeviceChange(device) }];
        Events = [.. events.Select(change => Encoding.UTF8.GetString(change.Write(writer, scan)))];
        return FindingRig.MessageOf(scan);
    }
}
