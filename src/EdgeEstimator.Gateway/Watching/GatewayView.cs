using System.Text.Json;
using EdgeEstimator.Gateway.Watching.Intake;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>The words of the page and the metrics are these names in lower case.</summary>
internal enum Liveness
{
    Live,

    /// <summary>It has stopped, or the broker has lost it.</summary>
    Offline,

    /// <summary>Its scans have stopped coming.</summary>
    Stale,

    /// <summary>Its scans come, but are old or may be.</summary>
    Late,

    /// <summary>Its first scan is not due yet.</summary>
    Waiting,

    /// <summary>We have no broker.</summary>
    Unknown,
}

/// <summary>One gateway at one moment. Later messages do not change it.</summary>
internal sealed record GatewayView(string Topic, string Plant, Liveness Liveness, HeldMessages Held)
{
    public static readonly byte[] NoStatus =
        [.. """{"devices":{},"backlog":null,"dropped":null,"overruns":null,"trouble":{}}"""u8];

    public bool IsLive => Liveness == Liveness.Live;

    /// <summary>Zero unless it is live.</summary>
    public TimeSpan LiveFor { get; init; }

    /// <summary>The time between its scans, as it states or as it was seen. Null if neither is known.</summary>
    public TimeSpan? Every { get; init; }

    /// <summary>Since the last scan that was live. Null if there has been none.</summary>
    public TimeSpan? ScanAge { get; init; }

    /// <summary>How far its scans' dates are behind our clock. Null if they agree, or if none is coming.</summary>
    public TimeSpan? Behind { get; init; }

    /// <summary>Null unless one of its messages was refused lately.</summary>
    public Refusal? Refusal { get; init; }

    public JsonDocument OpenScan() => Open(Held.Scan);

    public JsonDocument OpenDescription() => Open(Held.Description);

    public JsonDocument OpenStatus() => Open(Held.Status ?? NoStatus);

    private static JsonDocument Open(byte[]? message) => JsonDocument.Parse(message ?? [.. "{}"u8]);
}
