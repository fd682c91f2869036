using EdgeEstimator.Field;

namespace EdgeEstimator.Gateway.Messages;

/// <summary>Its collections are replaced whole on a change, so that two of these are equal when there is no news.</summary>
/// <param name="Baseline">Null before the first scan.</param>
internal readonly record struct Status(
    DeviceHealth[] Devices,
    IReadOnlyDictionary<string, string> Troubles,
    long Overruns,
    long Backlog,
    long Dropped,
    BaselineProgress? Baseline)
{
    /// <summary>Why the latest scans were dropped, if any were in this run.</summary>
    public string? DropCause { get; init; }

    /// <summary>By topic.</summary>
    public IReadOnlyDictionary<string, Refused>? Refused { get; init; }
}

/// <summary>How many messages the broker has not taken on a topic, and why it did not take the latest.</summary>
internal sealed record Refused(long Count, string Cause);

/// <summary>The retained message on <c>topic/status</c>.</summary>
internal static class StatusMessage
{
    /// <summary>Also the last will, which is why it has no time.</summary>
    public static byte[] Offline(string plant)
    {
        using var writer = new MessageWriter();
        writer.Begin(plant);
        writer.Json.WriteString("state", "offline");
        return writer.End().ToArray();
    }

    public static byte[] Online(string plant, Status status)
    {
        using var writer = new MessageWriter();
        writer.Begin(plant);
        writer.Json.WriteString("state", "online");
        writer.Json.WriteString("time", MessageWriter.TimeText(DateTimeOffset.UtcNow));
        WriteCondition(writer, status);
        return writer.End().ToArray();
    }

    public static void WriteCondition(MessageWriter writer, Status status)
    {
        writer.Json.WriteStartObject("devices");
        foreach (var device in status.Devices)
        {
            writer.Json.WriteStartObject(device.Name);
            WriteState(writer, device);
            writer.Json.WriteEndObject();
        }

        writer.Json.WriteEndObject();
        writer.Json.WriteNumber("backlog", status.Backlog);
        writer.Json.WriteNumber("dropped", status.Dropped);
        if (status.DropCause is not null)
            writer.Json.WriteString("dropped_because", status.DropCause);
        if (status.Refused is { Count: > 0 } refused)
            WriteRefused(writer, refused);
        writer.Json.WriteNumber("overruns", status.Overruns);
        writer.Json.WriteStartObject("trouble");
        foreach (var (part, trouble) in status.Troubles)
            writer.Json.WriteString(part, trouble);
        writer.Json.WriteEndObject();
        if (status.Baseline is { } baseline)
            WriteBaseline(writer, baseline);
    }

    public static void WriteState(MessageWriter writer, DeviceHealth device)
    {
        writer.Json.WriteString("state", device.IsUp ? "up" : "down");
        if (device.Trouble is not null)
            writer.Json.WriteString("trouble", device.Trouble);
    }

    private static void WriteRefused(MessageWriter writer, IReadOnlyDictionary<string, Refused> topics)
    {
        writer.Json.WriteStartObject("refused");
        foreach (var (topic, refused) in topics)
        {
            writer.Json.WriteStartObject(topic);
            writer.Json.WriteNumber("count", refused.Count);
            writer.Json.WriteString("cause", refused.Cause);
            writer.Json.WriteEndObject();
        }

        writer.Json.WriteEndObject();
    }

    private static void WriteBaseline(MessageWriter writer, BaselineProgress baseline)
    {
        writer.Json.WriteStartObject("baseline");
        writer.Json.WriteString("state", baseline.State.Word());
        writer.Json.WriteNumber("learned", baseline.Learned);
        writer.Json.WriteNumber("learning", baseline.Learning);
        writer.Json.WriteNumber("hours_left", baseline.HoursLeft);
        if (baseline.Sentence is { } sentence)
            writer.Json.WriteString("text", sentence);
        writer.Json.WriteEndObject();
    }
}
