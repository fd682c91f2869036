using System.Buffers;
using EdgeEstimator.Gateway.Messages;

namespace EdgeEstimator.Gateway.Mqtt;

/// <summary>
/// The messages for <c>topic/tags/NAME</c>. Only the latest are ever sent, so the scan loop writes each scan's over
/// the last, and they are copied only when the connection takes them.
/// </summary>
internal sealed class TagMessages(int tagCount) : IDisposable
{
    private readonly Lock gate = new();
    private readonly MessageWriter writer = new(isLive: true);
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly Range[] places = new Range[tagCount];
    private long? waitingSequence;

    public void Write(in Scan scan)
    {
        lock (gate)
        {
            text.ResetWrittenCount();
            for (int tag = 0; tag < places.Length; tag++)
            {
                int start = text.WrittenCount;
                writer.Begin(scan);
                writer.Json.WriteString("tag", scan.Plant.Tags[tag].Name);
                ScanMessage.WriteTag(writer, scan, tag);
                text.Write(writer.End());
                places[tag] = start..text.WrittenCount;
            }

            waitingSequence = scan.Sequence;
        }
    }

    /// <summary>One for each tag. None if they were taken before, or are of a later scan than the one given.</summary>
    public byte[][] Take(long throughSequence = long.MaxValue)
    {
        lock (gate)
        {
            if (waitingSequence is null || waitingSequence > throughSequence)
                return [];
            waitingSequence = null;
            return Array.ConvertAll(places, place => text.WrittenSpan[place].ToArray());
        }
    }

    public void Dispose() => writer.Dispose();
}
