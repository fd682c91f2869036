namespace EdgeEstimator.Gateway.Mqtt.Connection;

/// <summary>
/// Passes the broker's packets on, but reads past any that is too large. MQTT 3.1.1 has no way to ask for that, and
/// hanging up would not do: a retained message would come again on each connection.
/// </summary>
internal sealed class PacketSieve(int mostBytes)
{
    // A packet begins with its type and its length, which has one to four digits of seven bits.
    private const int LongestHeader = 5, MoreDigits = 0x80;

    private readonly byte[] header = new byte[LongestHeader];
    private Memory<byte> unreadHeader;
    private int unreadBody;

    /// <summary>Packets that were too large.</summary>
    public long Discarded { get; private set; }

    /// <summary>Zero at the end of the stream.</summary>
    public async Task<int> ReadAsync(Stream stream, Memory<byte> buffer, CancellationToken cancel)
    {
        try
        {
            while (unreadHeader.IsEmpty && unreadBody == 0)
                await BeginPacketAsync(stream, cancel);
        }
        catch (EndOfStreamException)
        {
            return 0;
        }

        if (unreadHeader.IsEmpty)
        {
            int read = await stream.ReadAsync(buffer[..Math.Min(buffer.Length, unreadBody)], cancel);
            unreadBody -= read;
            return read;
        }

        int count = Math.Min(buffer.Length, unreadHeader.Length);
        unreadHeader[..count].CopyTo(buffer);
        unreadHeader = unreadHeader[count..];
        return count;
    }

    private async ValueTask BeginPacketAsync(Stream stream, CancellationToken cancel)
    {
        await stream.ReadExactlyAsync(header.AsMemory(0, 2), cancel);
        int size = 2, length = header[1] & ~MoreDigits;
        for (; (header[size - 1] & MoreDigits) != 0; size++)
        {
            if (size == LongestHeader)
                throw new IOException("what it sends is not MQTT");
            await stream.ReadExactlyAsync(header.AsMemory(size, 1), cancel);
            length |= (header[size] & ~MoreDigits) << (7 * (size - 1));
        }

        if (length <= mostBytes)
        {
            unreadHeader = header.AsMemory(0, size);
            unreadBody = length;
            return;
        }

        byte[] waste = new byte[16_384];
        for (; length > 0; length -= waste.Length)
            await stream.ReadExactlyAsync(waste.AsMemory(0, Math.Min(length, waste.Length)), cancel);
        Discarded++;
    }
}
