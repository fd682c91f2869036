namespace EdgeEstimator.Gateway.Watching.Intake;

/// <summary>The words of the metrics are these names in lower case.</summary>
internal enum RefusalReason
{
    Form,
    Size,
    Gateways,
    Memory,
}

/// <param name="Cause">In our own words, with nothing quoted from the message.</param>
internal sealed record Refusal(string Topic, RefusalReason Reason, string Cause, Moment At);

/// <summary>A message is not taken.</summary>
internal sealed class RefusedException(string cause, RefusalReason reason = RefusalReason.Form) : Exception(cause)
{
    public RefusalReason Reason => reason;

    /// <summary>The innermost field that was being read.</summary>
    public string? Field { get; set; }

    public string Cause => $"{(Field is null ? "it" : $"its '{Field}'")} {Message}";

    public static RefusedException TooLarge() =>
        new($"is larger than {WatchLimits.MessageBytes / 1000} kB", RefusalReason.Size);

    public static RefusedException NoRoom() =>
        new($"does not fit in the {WatchLimits.HeldBytes / 1_000_000} MB for all gateways", RefusalReason.Memory);

    public static RefusedException TooManyGateways() =>
        new($"is of a further gateway, and {WatchLimits.Gateways} are followed already", RefusalReason.Gateways);
}
