using System.Buffers;
using System.Text.Json;
using EdgeEstimator.Gateway.Messages;

namespace EdgeEstimator.Gateway.Watching.Intake;

/// <summary>Turns what came from the broker into JSON of a known shape and size.</summary>
internal static class CleanMessage
{
    private static readonly JsonDocumentOptions Strict =
        new() { MaxDepth = WatchLimits.Depth, AllowDuplicateProperties = false };

    /// <summary>Null if the message is the value of a tag that happens to be named like one of the topics.</summary>
    /// <exception cref="RefusedException">It is not a message of a gateway, or is past a limit.</exception>
    public static byte[]? Of(Arrival arrival)
    {
        if (arrival.Topic.Length > WatchLimits.TopicLength || arrival.Topic.Any(char.IsControl))
        {
            throw new RefusedException(
                $"has a topic of over {WatchLimits.TopicLength} characters, or with a control character");
        }

        if (arrival.Payload.Length > WatchLimits.MessageBytes)
            throw RefusedException.TooLarge();
        try
        {
            using var document = JsonDocument.Parse(arrival.Payload, Strict);
            var message = document.RootElement;
            if (message.ValueKind != JsonValueKind.Object)
                throw new RefusedException("is not a JSON object");
            bool isTagValue = arrival.Root.EndsWith("/tags", StringComparison.Ordinal)
                && message.Has("tag") && !message.Has("type");
            return isTagValue ? null : Copy(message, ShapeOf(arrival.Kind, message), arrival.Payload.Length);
        }
        catch (JsonException)
        {
            throw new RefusedException($"is not JSON, repeats a key, or is nested over {WatchLimits.Depth} deep");
        }
        catch (InvalidOperationException)
        {
            // The parser leaves a text alone until it is asked for.
            throw new RefusedException("has text that is not Unicode");
        }
    }

    private static Shape ShapeOf(MessageKind? kind, JsonElement message) => kind switch
    {
        MessageKind.Scan => MessageShapes.Scan,
        MessageKind.Status => MessageShapes.Status,
        MessageKind.Description => MessageShapes.Description,
        _ => MessageShapes.EventOf(message.Text("type"), message.Has("of")),
    };

    private static byte[] Copy(JsonElement message, Shape shape, int likelyBytes)
    {
        var buffer = new ArrayBufferWriter<byte>(likelyBytes);
        using (var copy = new Utf8JsonWriter(buffer, MessageWriter.Options))
            shape(message, copy);
        return buffer.WrittenSpan.ToArray();
    }
}
