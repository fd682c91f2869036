using System.Collections.Immutable;
using EdgeEstimator.Gateway.Web;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>What is kept of one gateway's messages, as clean JSON. Each is null until it has come.</summary>
internal sealed record HeldMessages
{
    // The objects around the text of an event.
    private const int BytesAroundEvent = 200;

    public byte[]? Description { get; init; }

    /// <summary>Null while the gateway is offline, too.</summary>
    public byte[]? Status { get; init; }

    /// <summary>With the later events laid over it.</summary>
    public byte[]? Scan { get; init; }

    /// <summary>The newest first.</summary>
    public ImmutableArray<PageEvent> Events { get; init; } = [];

    public int Bytes => (Description?.Length ?? 0) + (Status?.Length ?? 0) + (Scan?.Length ?? 0)
        + Events.Sum(change => BytesAroundEvent + (sizeof(char) * (change.Text.Length + change.Label.Length)));
}
