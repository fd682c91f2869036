using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Plants.PlantFile;

/// <summary>The <c>mqtt</c> section.</summary>
internal static class MqttReader
{
    private static readonly TimeSpan ThinLinkTimeout = TimeSpan.FromSeconds(30);

    // Mobile networks forget a connection that is idle for some minutes.
    private static readonly TimeSpan ThinLinkKeepAlive = TimeSpan.FromMinutes(2);

    public static MqttSettings? Read(Setting mqtt, string safeName)
    {
        if (!mqtt.HasKeys(
            [
                "broker", "topic", "protocol", "client_id", "username", .. SecretReader.Keys(mqtt), "ca", "certificate",
                "key", "connect_timeout", "timeout", "keep_alive", "max_packet", "max_in_flight", "retain", "qos",
                "every", "json", "description", "tag_topics", "backlog_rate", "sparkplug",
            ]))
        {
            return null;
        }

        var every = ReadTime(mqtt["every"], TimeSpan.FromMilliseconds(1), TimeSpan.FromDays(1), "1min, up to 1d");
        var settings = ReadConnection(mqtt, ReadTopic(mqtt["topic"], safeName), isThin: every is not null) with
        {
            Limits = ReadLimits(mqtt),
            Every = every,
            SendsJson = mqtt["json"].Flag() ?? true,
            SendsDescription = mqtt["description"].Flag() ?? true,
            HasTagTopics = mqtt["tag_topics"].Flag() ?? false,
            BacklogRate = mqtt["backlog_rate"].Integer(1, 100_000),
            Sparkplug = SparkplugReader.Read(mqtt["sparkplug"], safeName, isThin: every is not null),
        };
        if (settings.Password is not null)
            mqtt["username"].Required("NAME");
        if (!settings.SendsJson && (settings.Sparkplug is null || settings.HasTagTopics))
        {
            mqtt["json"].Error(
                "without JSON there must be 'sparkplug', and can be no 'tag_topics'. Remove this line, or mend those.");
        }

        return settings;
    }

    private static string ReadTopic(Setting setting, string safeName)
    {
        string topic = setting.Label()?.TrimEnd('/') ?? $"plants/{safeName}";
        if (topic is "" or ['$', ..] || topic.ContainsAny('+', '#'))
        {
            setting.Error($"{Spelling.Quote(topic)} cannot be published to. "
                + "Use a topic such as plants/unit-1, with no + or #, and no $ at the start.");
        }

        return topic;
    }

    private static MqttSettings ReadConnection(Setting mqtt, string topic, bool isThin)
    {
        var (usual, isTls) = ReadAddress(mqtt["broker"], topic);
        TimeSpan? Wait(string key) =>
            ReadTime(mqtt[key], TimeSpan.FromSeconds(1), TimeSpan.FromHours(1), "30s, from 1s to 1h");
        return usual with
        {
            IsVersion5 = mqtt["protocol"].Text() switch
            {
                null or "3.1.1" => false,
                "5" or "5.0" => true,
                _ => mqtt["protocol"].Refuse<bool>("use 3.1.1 or 5."),
            },
            ClientId = mqtt["client_id"].Label(),
            Username = mqtt["username"].Label(),
            Password = SecretReader.Read(mqtt),
            Tls = ReadTls(mqtt, isTls),
            ConnectTimeout = Wait("connect_timeout") ?? usual.ConnectTimeout,
            Timeout = Wait("timeout") ?? (isThin ? ThinLinkTimeout : usual.Timeout),
            KeepAlive = Wait("keep_alive") ?? (isThin ? ThinLinkKeepAlive : usual.KeepAlive),
        };
    }

    private static (MqttSettings Settings, bool IsTls) ReadAddress(Setting broker, string topic)
    {
        string written = broker.Node is YamlText { Text: var text } ? text.Split(':')[0].ToLowerInvariant() : "";
        if (written is "ws" or "wss")
        {
            var address = Endpoint.ReadWithPath(broker, written, written == "wss" ? 443 : 80);
            string path = address.Path == "" ? "/mqtt" : address.Path;
            return (new MqttSettings(address.Host, address.Port, topic) { WebSocketPath = path }, written == "wss");
        }

        var (host, port) = written == "mqtts"
            ? Endpoint.Read(broker, "mqtts", 8883)
            : Endpoint.Read(broker, "mqtt", 1883,
                " For TLS, write \"mqtts://HOST:8883\", and for WebSocket, \"wss://HOST:443/mqtt\".");
        return (new MqttSettings(host, port, topic), written == "mqtts");
    }

    private static TlsSettings? ReadTls(Setting mqtt, bool isTls)
    {
        var tls = new TlsSettings(mqtt["ca"].NamedFile(), mqtt["certificate"].NamedFile(), mqtt["key"].NamedFile());
        if (!isTls && tls is not { Authority: null, Certificate: null, Key: null })
        {
            mqtt["broker"].Error("it is not encrypted, so 'ca', 'certificate' and 'key' would go unused. "
                + "Write it as \"mqtts://HOST:8883\", or as \"wss://HOST:443/mqtt\".");
        }

        if (tls.Key is not null)
            mqtt["certificate"].Required("client.crt");
        return isTls ? tls : null;
    }

    private static BrokerLimits ReadLimits(Setting mqtt) => new(
        mqtt["max_packet"].Integer(256, BrokerLimits.Usual.MostPacketBytes) ?? BrokerLimits.Usual.MostPacketBytes,
        mqtt["max_in_flight"].Integer(1, 1000) ?? BrokerLimits.Usual.MostInFlight,
        Retains: mqtt["retain"].Flag() ?? true,
        Acknowledges: mqtt["qos"].Integer(0, 1) != 0);

    private static TimeSpan? ReadTime(Setting setting, TimeSpan least, TimeSpan most, string example) =>
        setting.Duration() is not { } time ? null
        : time >= least && time <= most ? time
        : setting.Refuse<TimeSpan?>($"{setting.Text()} is out of range. Write a time such as {example}.");
}
