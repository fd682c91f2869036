using System.Net;
using System.Net.Sockets;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Delivery;

/// <summary>What a <see cref="Tap"/> does with a client's packet.</summary>
/// <param name="Answer">Is sent to the client.</param>
internal sealed record Handling(bool IsPassedOn, byte[]? Answer = null, bool HangsUp = false, double DelaySeconds = 0)
{
    public static readonly Handling Pass = new(IsPassedOn: true);
    public static readonly Handling Discard = new(IsPassedOn: false);
    public static readonly Handling HangUp = new(IsPassedOn: false, HangsUp: true);

    public static Handling Acknowledge(Packet message, byte reasonCode) =>
        new(IsPassedOn: false, [0x40, 3, .. message.Id, reasonCode]);

    public static Handling Disconnect(byte reasonCode) =>
        new(IsPassedOn: false, [0xE0, 2, reasonCode, 0], HangsUp: true);
}

/// <summary>Stands before Mosquitto, records what clients send, and can behave as other brokers do.</summary>
internal sealed class Tap : IDisposable
{
    private readonly TcpListener listener;
    private readonly int brokerPort;
    private readonly List<Packet> packets = [];
    private long bytesToClients;

    public Tap(int brokerPort)
    {
        this.brokerPort = brokerPort;
        listener = new TcpListener(IPAddress.Loopback, Port);
        listener.Start();
        _ = Task.Run(AcceptAsync);
    }

    public int Port { get; } = Ports.Free();

    public string Address => $"mqtt://127.0.0.1:{Port}";

    /// <summary>Is called for one packet at a time.</summary>
    public Func<Packet, Handling> Rule { get; set; } = _ => Handling.Pass;

    public Packet[] Packets
    {
        get
        {
            lock (packets)
                return [.. packets];
        }
    }

    public int Connections => Packets.Count(packet => packet.Type == PacketType.Connect);

    /// <summary>Of MQTT, in both directions.</summary>
    public long Bytes => Interlocked.Read(ref bytesToClients) + Packets.Sum(packet => packet.Bytes.Length);

    public Packet[] On(string topicPart) => [.. Packets.Where(packet => packet.IsOn(topicPart))];

    /// <summary>A rule that lets only so many messages a second through.</summary>
    public static Func<Packet, Handling> Limit(int perSecond, Func<Packet, Handling> beyond)
    {
        var passed = new Queue<DateTimeOffset>();
        return packet =>
        {
            if (packet.Type != PacketType.Publish)
                return Handling.Pass;
            while (passed.TryPeek(out var oldest) && packet.Time - oldest > TimeSpan.FromSeconds(1))
                passed.Dequeue();
            if (passed.Count >= perSecond)
                return beyond(packet);
            passed.Enqueue(packet.Time);
            return Handling.Pass;
        };
    }

    public void Dispose() => listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
            _ = ServeAsync(await listener.AcceptTcpClientAsync());
    }

    private async Task ServeAsync(TcpClient accepted)
    {
        using var client = accepted;
        using var broker = new TcpClient { NoDelay = true };
        using var turn = new SemaphoreSlim(1);
        client.NoDelay = true;
        await broker.ConnectAsync(IPAddress.Loopback, brokerPort);
        var toClient = client.GetStream();
        async Task Answer(byte[] packet)
        {
            await turn.WaitAsync();
            Interlocked.Add(ref bytesToClients, packet.Length);
            await toClient.WriteAsync(packet);
            turn.Release();
        }

        await Task.WhenAny(
            PassUpAsync(toClient, broker.GetStream(), Answer), PassDownAsync(broker.GetStream(), Answer));
    }

    private async Task PassUpAsync(Stream client, Stream broker, Func<byte[], Task> answer)
    {
        for (bool isVersion5 = false; ;)
        {
            var packet = await Packet.ReadAsync(client, isVersion5);
            isVersion5 = packet.IsVersion5;
            Handling handling;
            lock (packets)
            {
                packets.Add(packet);
                handling = Rule(packet);
            }

            await Task.Delay(TimeSpan.FromSeconds(handling.DelaySeconds));
            if (handling.IsPassedOn)
                await broker.WriteAsync(packet.Bytes);
            if (handling.Answer is not null)
                await answer(handling.Answer);
            if (handling.HangsUp)
                return;
        }
    }

    // Packet by packet, so that an answer of the tap's own never lands inside one.
    private static async Task PassDownAsync(Stream broker, Func<byte[], Task> answer)
    {
        while (true)
            await answer((await Packet.ReadAsync(broker, isVersion5: false)).Bytes);
    }
}
