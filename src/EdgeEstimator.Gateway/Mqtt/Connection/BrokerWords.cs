using System.Net.Sockets;
using System.Net.WebSockets;
using EdgeEstimator.Plants;
using MQTTnet;
using MQTTnet.Exceptions;

namespace EdgeEstimator.Gateway.Mqtt.Connection;

/// <summary>A connection's failures in plain words, each with its remedy.</summary>
internal static class BrokerWords
{
    public const string WillRefused =
        "it takes a connection only without our last will, so it may forbid retained messages or QoS 1; "
        + "set 'retain: false' or 'qos: 0', or use 'protocol: 5'";

    public static string Refusal(MqttClientConnectResultCode code) => code switch
    {
        MqttClientConnectResultCode.NotAuthorized or MqttClientConnectResultCode.BadUserNameOrPassword =>
            "it refused the login; check 'username' and the password",
        MqttClientConnectResultCode.UnsupportedProtocolVersion =>
            "it does not speak this version of MQTT; change 'protocol'",
        MqttClientConnectResultCode.ClientIdentifierNotValid => "it refused the client id; set 'client_id'",
        _ => $"it refused the connection: {code}",
    };

    public static string Failure(Exception failure, BrokerLink link, MqttSettings settings)
    {
        var cause = failure.GetBaseException();
        string said = cause.Message.TrimEnd('.');

        // Before it dials, only a file or a variable of ours can fail.
        if (failure is BrokerRefusalException || !link.HasDialled)
            return said;
        if (cause is TimeoutException)
            return $"no answer in time{(link.WasConnected ? "" : "; on a slow link, raise 'connect_timeout'")}";
        if (link.WasConnected)
            return Closing(ReasonOf(failure, link));
        return cause switch
        {
            OperationCanceledException => "no answer in time",
            SocketException { SocketErrorCode: not SocketError.ConnectionReset } => said,
            WebSocketException when !link.HasOpened => $"{said}; check the path in 'broker', which is often /mqtt",
            _ when settings.Tls is not null =>
                $"{said}; check that this port is for TLS, and whether the broker wants a 'certificate' that it trusts",
            _ => $"{said}; if this port is for TLS, write {(settings.WebSocketPath is null ? "mqtts" : "wss")}://",
        };
    }

    /// <summary>What an MQTT 5 broker said as it hung up, or else a normal disconnection.</summary>
    public static MqttClientDisconnectReason ReasonOf(Exception failure, BrokerLink link)
    {
        for (var cause = failure; cause is not null; cause = cause.InnerException)
        {
            if (cause is MqttClientUnexpectedDisconnectReceivedException { ReasonCode: { } code })
                return (MqttClientDisconnectReason)code;
        }

        return link.ClosingReason;
    }

    private static string Closing(MqttClientDisconnectReason reason) => reason switch
    {
        MqttClientDisconnectReason.NormalDisconnection => "the connection was lost",
        MqttClientDisconnectReason.SessionTakenOver =>
            "another client has the same id; give each gateway its own 'topic' or 'client_id'",
        _ => $"it closed the connection: {reason}",
    };
}
