namespace EdgeEstimator.Plants;

/// <summary>Paths of PEM files.</summary>
/// <param name="Authority">Null to trust the system's authorities.</param>
internal sealed record TlsSettings(string? Authority, string? Certificate, string? Key);

/// <summary>What shows that the broker has accepted Sparkplug data, which it does not acknowledge.</summary>
internal enum DeliveryProof
{
    /// <summary><see cref="Echo"/> if the broker sends our own messages back, and else <see cref="Arrival"/>.</summary>
    Auto,

    /// <summary>The node subscribes to its own topics, and each message must come back.</summary>
    Echo,

    /// <summary>The broker has answered a later packet. It may have thrown the data away all the same.</summary>
    Arrival,
}

internal sealed record SparkplugSettings(string Group, string Node, string? PrimaryHost)
{
    /// <summary>Half of the 100 messages a second past which AWS IoT discards them.</summary>
    public const int UsualBacklogRate = 50;

    public const double UsualDeadband = 0.5;

    public DeliveryProof Proof { get; init; }

    /// <summary>True if a message holds only the metrics that have changed.</summary>
    public bool IsByException { get; init; }

    /// <summary>In sigmas of each value.</summary>
    public double Deadband { get; init; } = UsualDeadband;

    /// <summary>For single tags and results, by name, and in their own units.</summary>
    public IReadOnlyDictionary<string, double> Deadbands { get; init; } = new Dictionary<string, double>();
}

/// <summary>What a broker takes. On MQTT 5 it announces these, and on 3.1.1 the plant file must state them.</summary>
/// <param name="MostPacketBytes">With the topic and the header.</param>
/// <param name="MostInFlight">Messages that are sent and not yet acknowledged.</param>
/// <param name="Acknowledges">False if it takes only QoS 0.</param>
internal sealed record BrokerLimits(int MostPacketBytes, int MostInFlight, bool Retains, bool Acknowledges)
{
    public static readonly BrokerLimits Usual = new(268_435_455, 16, Retains: true, Acknowledges: true);
}

internal sealed record MqttSettings(string Host, int Port, string Topic)
{
    public const int UsualBacklogRate = 500;

    /// <summary>Null for MQTT straight over TCP.</summary>
    public string? WebSocketPath { get; init; }

    public bool IsVersion5 { get; init; }

    public string? ClientId { get; init; }

    public string? Username { get; init; }

    public Secret? Password { get; init; }

    public TlsSettings? Tls { get; init; }

    /// <summary>For the name, TCP, TLS and the login together.</summary>
    public TimeSpan ConnectTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>For each later answer.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    public TimeSpan KeepAlive { get; init; } = TimeSpan.FromSeconds(15);

    public BrokerLimits Limits { get; init; } = BrokerLimits.Usual;

    /// <summary>The time between the scans that are sent. Null unless the link is thin.</summary>
    public TimeSpan? Every { get; init; }

    /// <summary>False when only Sparkplug is wanted.</summary>
    public bool SendsJson { get; init; } = true;

    public bool SendsDescription { get; init; } = true;

    public bool HasTagTopics { get; init; }

    /// <summary>In scans a second, if it is set. A broker drops what a slow subscriber cannot take.</summary>
    public int? BacklogRate { get; init; }

    public SparkplugSettings? Sparkplug { get; init; }
}
