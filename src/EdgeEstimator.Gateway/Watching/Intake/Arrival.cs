namespace EdgeEstimator.Gateway.Watching.Intake;

internal enum MessageKind
{
    Scan,
    Event,
    Status,
    Description,
}

/// <summary>A message as the broker gave it. Nothing in it has been checked.</summary>
/// <param name="IsRetained">True if the broker had it in store, so that it may be of any age.</param>
internal sealed record Arrival(string Topic, ReadOnlyMemory<byte> Payload, bool IsRetained, Moment At)
{
    /// <summary>Null for a topic that the fleet view has no use for.</summary>
    public MessageKind? Kind => Topic.LastIndexOf('/') is not (> 0 and var slash) ? null : Topic.AsSpan(slash) switch
    {
        "/scan" => MessageKind.Scan,
        "/events" => MessageKind.Event,
        "/status" => MessageKind.Status,
        "/description" => MessageKind.Description,
        _ => null,
    };

    /// <summary>The gateway's own topic, which is its identity.</summary>
    public string Root => Topic[..Topic.LastIndexOf('/')];

    /// <summary>After an outage a fleet sends thousands of these a second, so they are told without parsing.</summary>
    public bool IsBacklogScan => Kind == MessageKind.Scan && Payload.Span.EndsWith(",\"late\":true}"u8);
}
