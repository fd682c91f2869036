using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Watching.Intake;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>Lays an event over the last scan or status, since on a thin link the next may be minutes away.</summary>
internal static class EventOverlay
{
    private static readonly string[] EventOnly = ["schema", "plant", "seq", "time", "type", "active", "tag", "device"];

    /// <summary>Both are clean, and so is the result.</summary>
    public static byte[] OnScan(byte[] scan, JsonElement change)
    {
        var root = JsonNode.Parse(scan)!;
        var tags = root["tags"]!.AsObject();
        switch (change.Text("type"), change.Text("tag"))
        {
            case ("quality", { } tag) when tags.ContainsKey(tag):
                tags[tag] = Content(change);
                break;
            case ("source", { } tag) when tags[tag] is { } fields:
                fields["source"] = change.Text("source");
                break;
            case ("finding", _):
                Switch(root["findings"]!, change, other => (string?)other["id"] == change.Text("id"), Content(change));
                break;
            case ("alarm", _) when change.Has("of"):
                Switch(root["alarms"]!, change, other => IsSameAlarm(other, change), Content(change));
                break;
            case ("alarm", _) when root["drum"] is { } drum:
                string limit = change.Text("alarm")!;
                Switch(drum["alarms"]!, change, other => (string?)other == limit, JsonValue.Create(limit));
                break;
            default:
                return scan;
        }

        return Written(root);
    }

    public static byte[] OnStatus(byte[]? status, JsonElement deviceChange)
    {
        var root = JsonNode.Parse(status ?? GatewayView.NoStatus)!;
        root["devices"]![deviceChange.Text("device")!] = Content(deviceChange);
        return Written(root);
    }

    private static bool IsSameAlarm(JsonNode alarm, JsonElement change) =>
        (string?)alarm["alarm"] == change.Text("alarm") && (string?)alarm["of"] == change.Text("of");

    private static void Switch(JsonNode list, JsonElement change, Func<JsonNode, bool> isSame, JsonNode entry)
    {
        list.AsArray().RemoveAll(other => isSame(other!));
        if (change.IsTrue("active"))
            list.AsArray().Add(entry);
    }

    private static JsonObject Content(JsonElement change)
    {
        var content = JsonObject.Create(change)!;
        foreach (string field in EventOnly)
            content.Remove(field);
        return content;
    }

    private static byte[] Written(JsonNode message)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, MessageWriter.Options))
            message.WriteTo(json);
        return buffer.WrittenCount <= WatchLimits.MessageBytes
            ? buffer.WrittenSpan.ToArray()
            : throw RefusedException.TooLarge();
    }
}
