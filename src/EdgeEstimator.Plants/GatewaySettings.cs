using System.Net;
using EdgeEstimator.Field;
using EdgeEstimator.Field.Gpio;
using EdgeEstimator.Field.Modbus;

namespace EdgeEstimator.Plants;

/// <summary>How the service runs: when and where it reads, and where its results go.</summary>
internal sealed record GatewaySettings
{
    public required TimeSpan Scan { get; init; }

    /// <summary>A scan that is older than this is no longer evidence of anything.</summary>
    public TimeSpan FreshFor => (2 * Scan) + TimeSpan.FromSeconds(1.5);

    /// <summary>The broker gets one scan in so many. It is more than 1 only on a thin link.</summary>
    public int Stride => (int)Math.Max(1, (Mqtt?.Every ?? Scan).Ticks / Scan.Ticks);

    public required string DataDirectory { get; init; }

    public required StorageSettings Storage { get; init; }

    public required Device[] Devices { get; init; }

    public required MqttSettings? Mqtt { get; init; }

    public required ModbusServerSettings? ModbusServer { get; init; }

    public required GpioSettings? Gpio { get; init; }

    public required WebSettings? Web { get; init; }
}

/// <param name="Flush">The longest that a scan waits in memory before it is on disk.</param>
internal sealed record StorageSettings(TimeSpan Flush, long MostBytes, TimeSpan MostAge);

internal sealed record ModbusServerSettings(IPEndPoint Listen, ByteOrder Order);

internal sealed record WebSettings(IPEndPoint Listen)
{
    /// <summary>Names by which browsers may reach it, beyond its addresses and this machine's own name.</summary>
    public string[] Hosts { get; init; } = [];

    public Secret? Password { get; init; }

    public string? Certificate { get; init; }

    public string? Key { get; init; }

    public string Address => $"{(Certificate is null ? "http" : "https")}://{Listen}";
}
