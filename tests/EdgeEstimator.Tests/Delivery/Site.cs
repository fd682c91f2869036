using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Gateway;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Delivery;

/// <summary>A folder, a broker's port and a plant file, for tests that run the real program.</summary>
public abstract class Site : IDisposable
{
    private protected Scratch Scratch { get; } = new();

    protected int Port { get; } = Ports.Free();

    protected int DevicePort { get; } = Ports.Free();

    protected string Data => Path.Combine(Scratch.Folder, "data");

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected static long LastScanOf(Peer gateway) => gateway.Lines is [.., var line] ? (long)JsonNode.Parse(line)!.Number("seq") : 0;

    private protected static Task Scans(Peer gateway, int count)
    {
        int before = gateway.Lines.Length;
        return Wait.Until(() => gateway.Lines.Length >= before + count, $"{count} scans", () => gateway.Errors);
    }

    private protected static Peer Run(string plant, params string[] launcher) => launcher.Length == 0
        ? Peer.Product("run", plant, "--format", "jsonl")
        : Peer.ProductUnder(launcher, "run", plant, "--format", "jsonl");

    protected string Plant(string mqtt = "", string more = "", string? broker = null, string scan = "50ms") => Scratch.Write("plant.yaml", $$"""
        name: splitter
        scan: {{scan}}
        data_dir: data
        devices:
          io: { modbus: "tcp://127.0.0.1:{{DevicePort}}", timeout: 30s, stale_after: 30s }
        tags:
          feed: { unit: kg/s, sigma: 1, range: [0, 200], spike: never, source: { device: io, holding: 0, type: float32 } }
          a:    { unit: kg/s, sigma: 1, range: [0, 200], spike: never, source: { device: io, holding: 2, type: float32 } }
          b:    { unit: kg/s, sigma: 1, range: [0, 200], spike: never, source: { device: io, holding: 4, type: float32 } }
          'x/+#': { sigma: 1, candidate: true }
        model:
          equations:
            split: feed = a + b
        mqtt: { broker: "{{broker ?? $"mqtt://127.0.0.1:{Port}"}}", topic: plants/test, {{mqtt}} }
        {{more}}
        """);

    /// <summary>A subscriber that is known to be listening.</summary>
    private protected async Task<Subscriber> Listen(params string[] more)
    {
        Peer.Run("mosquitto_pub", "-h", "127.0.0.1", "-p", $"{Port}", "-q", "1", "-r", "-t", "plants/ready", "-m", "{}");
        var subscriber = new Subscriber(Port, more);
        await subscriber.Latest("ready", _ => true, "the subscriber");
        return subscriber;
    }

    /// <inheritdoc cref="Listen"/>
    private protected async Task<Subscriber> ListenWithoutRetaining()
    {
        var subscriber = new Subscriber(Port);
        await Wait.Until(
            () => Peer.Run("mosquitto_pub", "-h", "127.0.0.1", "-p", $"{Port}", "-t", "plants/ready", "-m", "{}") is []
                && subscriber.On("ready").Length > 0,
            "the subscriber");
        return subscriber;
    }

    protected void Publish(string topic, params string[] more) =>
        Peer.Run("mosquitto_pub", ["-h", "127.0.0.1", "-p", $"{Port}", "-q", "1", "-t", topic, .. more]);

    protected string FileNamed(string name) => Path.Combine(Scratch.Folder, name);

    /// <summary>Makes NAME.crt and NAME.key. Without an issuer it is a root.</summary>
    protected void MakeCertificate(string name, string? issuer = null, bool isAuthority = false) => Peer.Run("openssl",
    [
        "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-subj", $"/CN={name}",
        "-keyout", FileNamed($"{name}.key"), "-out", FileNamed($"{name}.crt"),
        .. issuer is null ? (string[])[] : ["-CA", FileNamed($"{issuer}.crt"), "-CAkey", FileNamed($"{issuer}.key")],
        .. issuer is null || isAuthority ? (string[])[]
            : ["-addext", "basicConstraints=CA:FALSE", "-addext", "subjectAltName=IP:127.0.0.1"],
    ]);
}
