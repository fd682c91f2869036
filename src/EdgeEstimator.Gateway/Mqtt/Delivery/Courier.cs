using System.Diagnostics;
using EdgeEstimator.Gateway.Mqtt.Connection;
using MQTTnet;
using static MQTTnet.MqttClientDisconnectReason;

namespace EdgeEstimator.Gateway.Mqtt.Delivery;

/// <summary>Sends letters over one connection, within the broker's limits, and finds the fate of each.</summary>
internal sealed class Courier
{
    // Not among the codes that MQTT 5 allows in an acknowledgement, but Mosquitto sends it.
    private const MqttClientPublishReasonCode TooLarge = (MqttClientPublishReasonCode)0x95;

    // A cluster of brokers may pass a message on some time after it has answered the next packet.
    private static readonly TimeSpan EchoLag = TimeSpan.FromSeconds(1);

    private readonly Refusals refusals;
    private readonly Throttle throttle;
    private readonly string unsubscribedTopic;
    private readonly Queue<(Letter Letter, Task<MqttClientPublishResult> Answer)> unacknowledged = [];
    private readonly List<Letter> unproven = [];
    private readonly Echoes echoes = new();

    /// <param name="unsubscribedTopic">Any that this connection does not listen to.</param>
    public Courier(BrokerLink link, Refusals refusals, Throttle throttle, string unsubscribedTopic)
    {
        Link = link;
        this.refusals = refusals;
        this.throttle = throttle;
        this.unsubscribedTopic = unsubscribedTopic;
        link.Received += echoes.Hear;
    }

    public BrokerLink Link { get; }

    private int UnprovenBytes => unproven.Sum(letter => letter.Bytes);

    /// <summary>Sends it alone, and gives its fate.</summary>
    public async Task<Fate> SendAsync(Letter letter)
    {
        await PostAsync(letter);
        await SettleAsync();
        return letter.Fate;
    }

    /// <summary>Starts it without waiting for the broker, so that a distant one is kept busy.</summary>
    public async ValueTask PostAsync(Letter letter)
    {
        if (letter.Bytes > Link.Limits.MostPacketBytes)
        {
            refusals.Refuse(letter, $"they are above its limit of {Link.Limits.MostPacketBytes} bytes");
            return;
        }

        if (refusals.Withholds(letter))
            return;
        bool goesAlone = refusals.Of(letter).IsUntried(letter);
        if (goesAlone)
            await SettleAsync();
        await throttle.WaitAsync(Link.Closed);
        await StartAsync(letter);
        if (goesAlone)
            await SettleAsync();
    }

    /// <summary>Ends when the broker has answered for every letter.</summary>
    public async ValueTask SettleAsync()
    {
        await ReadAcknowledgementsAsync(leave: 0);
        if (unproven.Count > 0)
            await ProveAsync();
    }

    /// <summary>If the broker has hung up, the cause may be the oldest letter that it had not answered for.</summary>
    public void Investigate(Exception failure)
    {
        if (failure is TimeoutException or BrokerRefusalException)
            return;
        var reason = BrokerWords.ReasonOf(failure, Link);
        var suspect = unproven.FirstOrDefault() ?? unacknowledged.Select(sent => sent.Letter).FirstOrDefault();
        if (reason is QuotaExceeded or MessageRateTooHigh or ServerBusy)
        {
            throttle.SlowDown(throttle.Round);
        }
        else if (suspect is not null && !IsUnrelatedToMessages(reason))
        {
            string said = reason == NormalDisconnection ? "" : $" with the reason {reason}";
            refusals.Of(suspect).Blame(suspect, $"it closes the connection on them{said}", hasHungUp: true);
        }
    }

    private static bool IsUnrelatedToMessages(MqttClientDisconnectReason reason) =>
        reason is ServerShuttingDown or KeepAliveTimeout or SessionTakenOver or AdministrativeAction
            or UseAnotherServer or ServerMoved or MaximumConnectTime;

    private async ValueTask StartAsync(Letter letter)
    {
        bool isAcknowledged = letter.Receipt == Receipt.Acknowledgement && Link.Limits.Acknowledges;

        // The two kinds are never under way together, so that the oldest letter is always known.
        if (isAcknowledged && unproven.Count > 0)
            await ProveAsync();
        await ReadAcknowledgementsAsync(leave: isAcknowledged ? Link.Limits.MostInFlight - 1 : 0);
        Link.ThrowIfLost();
        if (letter.Receipt == Receipt.Echo)
            echoes.Expect(letter);
        letter.WasSent = true;
        letter.Round = throttle.Round;
        var answer = Link.Publish(letter.Topic, letter.Payload, isAcknowledged, letter.IsRetained);
        if (isAcknowledged)
        {
            unacknowledged.Enqueue((letter, answer));
            return;
        }

        unproven.Add(letter);
        await Link.InTimeAsync(answer, UnprovenBytes);
    }

    private async ValueTask ReadAcknowledgementsAsync(int leave)
    {
        while (unacknowledged.TryPeek(out var oldest) && (unacknowledged.Count > leave || oldest.Answer.IsCompleted))
        {
            var answer = await AcknowledgementAsync(oldest.Letter, oldest.Answer);
            unacknowledged.Dequeue();
            Judge(oldest.Letter, answer.ReasonCode);
        }
    }

    private async Task<MqttClientPublishResult> AcknowledgementAsync(
        Letter letter, Task<MqttClientPublishResult> answer)
    {
        try
        {
            return await Link.InTimeAsync(answer, letter.Bytes);
        }
        catch (TimeoutException)
        {
            // A broker that answers a later packet is there, and has passed over this one.
            await Link.ProveArrivalAsync(unsubscribedTopic, bytes: 0);
            if (answer.IsCompleted)
                return await answer;
            refusals.Of(letter).Blame(letter, "it does not acknowledge them", hasHungUp: true);
            throw;
        }
    }

    private void Judge(Letter letter, MqttClientPublishReasonCode code)
    {
        switch (code)
        {
            case MqttClientPublishReasonCode.Success or MqttClientPublishReasonCode.NoMatchingSubscribers:
                refusals.Accept(letter);
                break;
            case MqttClientPublishReasonCode.QuotaExceeded:
                throttle.SlowDown(letter.Round);
                break;
            case MqttClientPublishReasonCode.NotAuthorized or MqttClientPublishReasonCode.TopicNameInvalid:
                refusals.Of(letter).Deny($"it answers {code}");
                refusals.Withholds(letter);
                break;
            case TooLarge:
                refusals.Refuse(letter, "it answers that they are too large; raise its limit of size");
                break;
            default:
                BlameUnexplained(letter, $"it answers {code}");
                break;
        }
    }

    private async Task ProveAsync()
    {
        long began = Stopwatch.GetTimestamp();
        await Link.ProveArrivalAsync(unsubscribedTopic, 2 * UnprovenBytes);
        var missing = await echoes.TakeMissingAsync(EchoLag + Stopwatch.GetElapsedTime(began), Link.Closed);
        if (missing.Length > 0)
            Link.ThrowIfLost();
        foreach (var letter in unproven.Except(missing))
            refusals.Accept(letter);
        unproven.Clear();
        Array.ForEach(missing, letter => letter.HasFailed = true);

        // A broker discards in the same silence what is denied, too large, or too fast.
        if (missing is [{ IsTrial: false } first, ..])
            BlameUnexplained(first, "it does not pass them on");
    }

    /// <summary>The cause may be a quota, until the failures show that it is the topic or the size.</summary>
    private void BlameUnexplained(Letter letter, string symptom)
    {
        var topic = refusals.Of(letter);
        topic.Blame(letter, symptom, hasHungUp: false);
        if (!topic.WouldRefuse(letter))
            throttle.SlowDown(letter.Round);
    }
}
