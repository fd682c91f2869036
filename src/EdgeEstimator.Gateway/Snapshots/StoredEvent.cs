namespace EdgeEstimator.Gateway.Snapshots;

/// <summary>An event from the history. A field that its type does not have is null.</summary>
internal sealed record StoredEvent(
    long? Sequence, string? Time, string? Type, string? Tag, string? Quality, string? Reason, string? Text);
