using System.Text;

namespace EdgeEstimator.Gateway.Mqtt.Delivery;

/// <summary>What shows that the broker has a message.</summary>
internal enum Receipt
{
    /// <summary>QoS 1, or <see cref="Arrival"/> if the broker has only QoS 0.</summary>
    Acknowledgement,

    /// <summary>QoS 0, and the broker has answered a later packet.</summary>
    Arrival,

    /// <summary>QoS 0, and the message has come back on our own subscription.</summary>
    Echo,
}

internal enum Fate
{
    /// <summary>It has not been taken, and nothing is known against sending it again.</summary>
    Open,
    Accepted,

    /// <summary>The broker takes nothing on its topic for now.</summary>
    Barred,

    /// <summary>The broker takes others on its topic, but will never take this one.</summary>
    Rejected,
}

/// <summary>One message on its way to the broker, and what became of it.</summary>
internal sealed class Letter(string topic, ReadOnlyMemory<byte> payload, Receipt receipt = Receipt.Acknowledgement)
{
    // The type, the length, the topic's length, the packet's id and, on MQTT 5, the length of its properties.
    private const int LongestHeader = 1 + 4 + 2 + 2 + 1;

    public string Topic { get; } = topic;

    public ReadOnlyMemory<byte> Payload { get; } = payload;

    public Receipt Receipt => receipt;

    public bool IsRetained { get; init; }

    /// <summary>
    /// True if it may well not come back, so that nothing is learned of the broker's limits if it does not.
    /// </summary>
    public bool IsTrial { get; init; }

    /// <summary>Under which its refusals are kept. The topics of all tags share one.</summary>
    public string Family { get; init; } = topic;

    /// <summary>The scan that it comes from, if it may be sent again.</summary>
    public long? Sequence { get; init; }

    /// <summary>The size of its packet, or up to three bytes more.</summary>
    public int Bytes { get; } = LongestHeader + Encoding.UTF8.GetByteCount(topic) + payload.Length;

    /// <summary>False if it was withheld, because the broker is known to refuse it.</summary>
    public bool WasSent { get; set; }

    /// <summary>The throttle's round when it was sent.</summary>
    public int Round { get; set; }

    /// <summary>True if it was sent for an echo, and has not come back.</summary>
    public bool HasFailed { get; set; }

    public Fate Fate { get; set; }
}
