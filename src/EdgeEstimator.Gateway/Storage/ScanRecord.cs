namespace EdgeEstimator.Gateway.Storage;

/// <summary>What one scan published.</summary>
/// <param name="Time">In milliseconds since 1970.</param>
/// <param name="Messages">The scan message and then its events, with <see cref="Separator"/> between them.</param>
internal record ScanRecord(long Sequence, long Time, ReadOnlyMemory<byte> Messages)
{
    /// <summary>JSON without indentation holds no tab.</summary>
    public const byte Separator = (byte)'\t';

    public ReadOnlyMemory<byte> Scan => Messages.Span.IndexOf(Separator) is >= 0 and var end ? Messages[..end] : Messages;

    public ReadOnlyMemory<byte>[] Events
    {
        get
        {
            var events = new List<ReadOnlyMemory<byte>>();
            foreach (var message in Messages.Span.Split(Separator))
                events.Add(Messages[message]);
            return [.. events.Skip(1)];
        }
    }
}
