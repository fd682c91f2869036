using EdgeEstimator.Plants;
using MQTTnet;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace EdgeEstimator.Gateway.Mqtt.Connection;

/// <summary>What the broker is to publish if the connection is lost.</summary>
internal sealed record LastWill(string Topic, byte[] Payload, bool IsRetained);

/// <summary>
/// One attempt to connect, and the connection if it succeeds. MQTTnet stays "connected" to a broker that has gone
/// mute, so every call has a deadline of our own.
/// </summary>
internal sealed class BrokerLink : IDisposable
{
    // The slowest link that is waited for, in bytes a second.
    private const int SlowestLink = 4000;

    private readonly MqttSettings settings;
    private readonly PacketSieve sieve;
    private readonly BrokerChannel channel;
    private readonly MqttClient client;
    private readonly CancellationTokenSource closed;

    /// <param name="mostBytesReceived">A larger packet is discarded, and is not acknowledged.</param>
    /// <param name="wake">Called when a message has come or the connection is lost.</param>
    public BrokerLink(MqttSettings settings, int mostBytesReceived, Action wake, CancellationToken giveUp)
    {
        this.settings = settings;
        Limits = settings.Limits;
        sieve = new PacketSieve(mostBytesReceived);
        channel = new BrokerChannel(settings, sieve);
        client = new MqttClient(channel, MqttNetNullLogger.Instance);
        closed = CancellationTokenSource.CreateLinkedTokenSource(giveUp);
        Closed = closed.Token;
        client.DisconnectedAsync += ending =>
        {
            ClosingReason = ending.Reason;
            wake();
            return Task.CompletedTask;
        };
        client.ApplicationMessageReceivedAsync += received =>
        {
            Received?.Invoke(received.ApplicationMessage);
            wake();
            return Task.CompletedTask;
        };
    }

    public event Action<MqttApplicationMessage>? Received;

    /// <summary>The stricter of the plant file's and those that the broker has announced.</summary>
    public BrokerLimits Limits { get; private set; }

    /// <summary>Cancelled when the link is given up.</summary>
    public CancellationToken Closed { get; }

    /// <inheritdoc cref="BrokerChannel.HasDialled"/>
    public bool HasDialled => channel.HasDialled;

    /// <summary>True if the request to connect could be sent, whatever the answer was.</summary>
    public bool HasOpened => channel.HasOpened;

    public bool WasConnected { get; private set; }

    /// <summary>What an MQTT 5 broker said as it hung up.</summary>
    public MqttClientDisconnectReason ClosingReason { get; private set; }

    /// <summary>Incoming packets that were too large.</summary>
    public long Discarded => sieve.Discarded;

    /// <summary>
    /// The same after a restart, so that the broker sends the old session's will before the new begins.
    /// </summary>
    public static string ClientIdOf(string identity)
    {
        // FNV-1a. A cryptographic hash would load OpenSSL, which costs a gateway without TLS 4 MB of memory.
        ulong hash = identity.Aggregate(14695981039346656037, (sum, letter) => (sum ^ letter) * 1099511628211);
        return $"edge{hash:x16}";
    }

    /// <param name="expected">What the broker is thought to take. The will must be within it.</param>
    /// <exception cref="BrokerRefusalException">The broker has answered no.</exception>
    public async Task ConnectAsync(string clientId, LastWill? will, BrokerLimits expected, CancellationToken stop)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(settings.Host, settings.Port)
            .WithProtocolVersion(settings.IsVersion5 ? MqttProtocolVersion.V500 : MqttProtocolVersion.V311)
            .WithClientId(clientId)
            .WithCleanSession()
            .WithKeepAlivePeriod(settings.KeepAlive);
        if (settings.Username is not null)
            options.WithCredentials(settings.Username, settings.Password?.Read());
        if (will is not null)
        {
            options.WithWillTopic(will.Topic).WithWillPayload(will.Payload)
                .WithWillRetain(will.IsRetained && expected.Retains)
                .WithWillQualityOfServiceLevel(QualityOf(expected.Acknowledges));
        }

        var answer = await client.ConnectAsync(options.Build(), Closed).WaitAsync(settings.ConnectTimeout, stop);
        if (answer.ResultCode != MqttClientConnectResultCode.Success)
            throw new BrokerRefusalException(BrokerWords.Refusal(answer.ResultCode), answer.ResultCode);
        WasConnected = true;
        if (settings.IsVersion5)
            Limits = Stricter(Limits, answer);

        // MQTTnet reads the broker's keep-alive, and goes on using its own.
        if (answer.ServerKeepAlive > 0 && answer.ServerKeepAlive < settings.KeepAlive.TotalSeconds)
            _ = KeepAliveAsync(TimeSpan.FromSeconds(answer.ServerKeepAlive));
    }

    /// <summary>Why this link failed, in words that say what to do.</summary>
    public string Explain(Exception failure) => channel.Distrust ?? BrokerWords.Failure(failure, this, settings);

    public void ThrowIfLost()
    {
        if (!client.IsConnected)
            throw new IOException("the connection was lost");
    }

    /// <exception cref="BrokerRefusalException">The broker does not allow it.</exception>
    public async Task SubscribeAsync(string topic, bool isAcknowledged = true)
    {
        if (!await TrySubscribeAsync(topic, isAcknowledged))
            throw new BrokerRefusalException($"it does not let this login subscribe to {topic}; check its access list");
    }

    public async Task<bool> TrySubscribeAsync(string topic, bool isAcknowledged)
    {
        var answer = await client.SubscribeAsync(topic, QualityOf(isAcknowledged), Closed).WaitAsync(settings.Timeout);
        return answer.Items.All(item => item.ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2);
    }

    /// <summary>Has no deadline, since several may be under way. Give each to <see cref="InTimeAsync"/>.</summary>
    public Task<MqttClientPublishResult> Publish(
        string topic, ReadOnlyMemory<byte> payload, bool isAcknowledged, bool isRetained) =>
        client.PublishAsync(
            new MqttApplicationMessage
            {
                Topic = topic,
                Payload = new(payload),
                QualityOfServiceLevel = QualityOf(isAcknowledged),
                Retain = isRetained && Limits.Retains,
            },
            Closed);

    /// <param name="bytes">Those that must cross the link before the answer can come.</param>
    public Task<T> InTimeAsync<T>(Task<T> answer, int bytes) =>
        answer.WaitAsync(settings.Timeout + TimeSpan.FromSeconds((double)bytes / SlowestLink));

    /// <summary>
    /// A broker takes packets in order, so its answer to a later one proves that the earlier have arrived.
    /// Unlike a ping, this one has an id.
    /// </summary>
    public Task ProveArrivalAsync(string unsubscribedTopic, int bytes) =>
        InTimeAsync(client.UnsubscribeAsync(unsubscribedTopic, Closed), bytes);

    /// <param name="withWill">Has the broker publish the will all the same. Only MQTT 5 can ask for that.</param>
    public Task DisconnectAsync(bool withWill = false)
    {
        var reason = withWill
            ? MqttClientDisconnectOptionsReason.DisconnectWithWillMessage
            : MqttClientDisconnectOptionsReason.NormalDisconnection;
        return client.DisconnectAsync(reason, cancellationToken: Closed).WaitAsync(settings.Timeout);
    }

    public void Dispose()
    {
        if (!closed.IsCancellationRequested)
            closed.Cancel();
        client.Dispose();
        channel.Dispose();
        closed.Dispose();
    }

    /// <summary>Ends with the connection, whose loss is noticed elsewhere.</summary>
    private async Task KeepAliveAsync(TimeSpan longestSilence)
    {
        using var timer = new PeriodicTimer(0.75 * longestSilence);
        while (await timer.WaitForNextTickAsync(Closed))
            await client.PingAsync(Closed);
    }

    private static MqttQualityOfServiceLevel QualityOf(bool isAcknowledged) =>
        isAcknowledged ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce;

    private static BrokerLimits Stricter(BrokerLimits set, MqttClientConnectResult announced) => new(
        Least(set.MostPacketBytes, announced.MaximumPacketSize),
        Least(set.MostInFlight, announced.ReceiveMaximum),
        set.Retains && announced.RetainAvailable,
        set.Acknowledges && announced.MaximumQoS != MqttQualityOfServiceLevel.AtMostOnce);

    /// <param name="announced">Zero if the broker has named no limit.</param>
    private static int Least(int set, long? announced) =>
        announced is > 0 and var limit && limit < set ? (int)limit : set;
}

/// <summary>The broker is there, and will not take what it is sent.</summary>
/// <param name="code">Its answer, if it was the connection that it refused.</param>
internal sealed class BrokerRefusalException(string message, MqttClientConnectResultCode? code = null)
    : Exception(message)
{
    public MqttClientConnectResultCode? Code => code;
}
