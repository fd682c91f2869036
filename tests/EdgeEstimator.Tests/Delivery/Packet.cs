using System.Buffers.Binary;
using System.Text;

namespace EdgeEstimator.Tests.Delivery;

internal enum PacketType
{
    Connect = 1,
    Publish = 3,
    Subscribe = 8,
    Unsubscribe = 10,
    Ping = 12,
    Disconnect = 14,
}

/// <summary>A packet from a client, read by the OASIS layout and not by the library that wrote it.</summary>
internal sealed class Packet
{
    private readonly byte[] body;
    private int place;

    private Packet(byte[] whole, int headerLength, bool isVersion5)
    {
        Bytes = whole;
        body = whole[headerLength..];
        IsVersion5 = isVersion5;
        Type = (PacketType)(whole[0] >> 4);
        if (Type == PacketType.Connect)
            ReadConnect();
        else if (Type == PacketType.Publish)
            ReadPublish(whole[0]);
        else if (Type == PacketType.Subscribe)
            ReadSubscribe();
    }

    public byte[] Bytes { get; }

    public PacketType Type { get; }

    public bool IsVersion5 { get; private set; }

    public DateTimeOffset Time { get; } = DateTimeOffset.UtcNow;

    /// <summary>Of a message, a subscription or a will, as are the next three.</summary>
    public string Topic { get; private set; } = "";

    public byte[] Payload { get; private set; } = [];

    public int Qos { get; private set; }

    public bool IsRetained { get; private set; }

    public byte[] Id { get; private set; } = [];

    public bool IsCleanStart { get; private set; }

    public byte[] Properties { get; private set; } = [];

    /// <summary>Of a disconnection.</summary>
    public int ReasonCode => body.FirstOrDefault();

    public string Text => Encoding.UTF8.GetString(Payload);

    public static async Task<Packet> ReadAsync(Stream stream, bool isVersion5)
    {
        byte[] next = new byte[1];
        var header = new List<byte>();
        while (header.Count < 2 || header[^1] >= 0x80)
        {
            await stream.ReadExactlyAsync(next);
            header.Add(next[0]);
        }

        int length = header.Skip(1).Select((digit, index) => (digit & 0x7F) << (7 * index)).Sum();
        byte[] whole = [.. header, .. new byte[length]];
        await stream.ReadExactlyAsync(whole.AsMemory(header.Count));
        return new Packet(whole, header.Count, isVersion5);
    }

    public bool IsOn(string topicPart) => Type == PacketType.Publish && Topic.Contains(topicPart);

    private void ReadConnect()
    {
        Sized();
        IsVersion5 = Take(1)[0] == 5;
        int flags = Take(1)[0];
        Take(2);
        Properties = TakeProperties();
        Sized();
        IsCleanStart = (flags & 0x02) != 0;
        if ((flags & 0x04) == 0)
            return;
        Qos = (flags >> 3) & 3;
        IsRetained = (flags & 0x20) != 0;
        TakeProperties();
        Topic = Encoding.UTF8.GetString(Sized());
        Payload = Sized();
    }

    private void ReadPublish(int flags)
    {
        Qos = (flags >> 1) & 3;
        IsRetained = (flags & 1) != 0;
        Topic = Encoding.UTF8.GetString(Sized());
        Id = Take(Qos > 0 ? 2 : 0);
        TakeProperties();
        Payload = body[place..];
    }

    private void ReadSubscribe()
    {
        Id = Take(2);
        TakeProperties();
        Topic = Encoding.UTF8.GetString(Sized());
        Qos = Take(1)[0] & 3;
    }

    // Ours are shorter than 128 bytes, so their length has one digit.
    private byte[] TakeProperties() => IsVersion5 ? Take(Take(1)[0]) : [];

    private byte[] Sized() => Take(BinaryPrimitives.ReadUInt16BigEndian(Take(2)));

    private byte[] Take(int count) => body[place..(place += count)];
}
