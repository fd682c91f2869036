using System.Collections.Immutable;
using EdgeEstimator.Field;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Outgoing;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Gateway;

/// <summary>What the gateway knows of its own condition. Any thread may report to it or read it.</summary>
internal sealed class Health(ILogger log)
{
    public const string Storage = "storage", DamagedStore = "damaged_store", Clock = "clock", PlantFile = "plant_file";
    public const string Oversize = "oversize_store", Output = "output";
    public const string Totals = "totals", DamagedTotals = "damaged_totals";
    public const string Broker = "broker", Sparkplug = "sparkplug", SparkplugProof = "sparkplug_proof";
    public const string Gpio = "gpio", ModbusServer = "modbus_server", Web = "web";

    private readonly Lock gate = new();

    public DeviceHealth[] Devices { get; set; } = [];

    /// <summary>Scans that were due and did not run.</summary>
    public long Overruns { get; set; }

    /// <summary>Null before the first scan.</summary>
    public BaselineProgress? Baseline { get; set; }

    public ImmutableSortedDictionary<string, string> Troubles { get; private set; } = ImmutableSortedDictionary<string, string>.Empty;

    /// <summary>Logs a trouble when it is new, and when it clears.</summary>
    public void Report(string part, string? trouble)
    {
        lock (gate)
        {
            if (Troubles.GetValueOrDefault(part) == trouble)
                return;
            Troubles = trouble is null ? Troubles.Remove(part) : Troubles.SetItem(part, trouble);
        }

        if (trouble is null)
            log.TroubleCleared(part);
        else
            log.Troubled(trouble);
    }

    public Status StatusOf(Feed? feed) =>
        new(Devices, Troubles, Overruns, feed?.Backlog ?? 0, feed?.Dropped ?? 0, Baseline)
        {
            DropCause = feed?.DropCause,
            Refused = feed?.Refused,
        };
}
