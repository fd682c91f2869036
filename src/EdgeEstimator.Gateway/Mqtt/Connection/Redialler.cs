using EdgeEstimator.Plants;
using MQTTnet;

namespace EdgeEstimator.Gateway.Mqtt.Connection;

/// <summary>What one attempt to connect teaches the next: how long to wait, and what the broker takes.</summary>
internal sealed class Redialler(MqttSettings settings)
{
    // A broker that restarts can hang up once without an answer.
    private const int HangUpsBeforeProbe = 2;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(250);

    // On a thin link, each attempt may cost several kB.
    private readonly TimeSpan longestPause = TimeSpan.FromSeconds(Math.Clamp(settings.Every?.TotalSeconds ?? 0, 4, 60));
    private TimeSpan pause = FirstPause;
    private int hangUps;
    private bool isWillRefused;

    /// <summary>
    /// A will is sent before the broker has announced its limits, so it goes by the last that are known.
    /// </summary>
    public BrokerLimits Expected { get; private set; } = settings.Limits;

    public TimeSpan NextPause()
    {
        var next = pause;
        pause = 2 * pause < longestPause ? 2 * pause : longestPause;
        return next;
    }

    public void Connected(BrokerLink link)
    {
        Expected = link.Limits;
        hangUps = 0;
        isWillRefused = false;
    }

    /// <summary>Only this shows that a connection was of any use.</summary>
    public void Delivered() => pause = FirstPause;

    /// <summary>The cause in words, or null if it has been mended for the next attempt.</summary>
    public async Task<string?> DiagnoseAsync(
        BrokerLink link, Exception failure, string clientId, CancellationToken stop)
    {
        var mended = (failure as BrokerRefusalException)?.Code switch
        {
            MqttClientConnectResultCode.RetainNotSupported => Expected with { Retains = false },
            MqttClientConnectResultCode.QoSNotSupported => Expected with { Acknowledges = false },
            _ => Expected,
        };
        if (mended != Expected)
        {
            Expected = mended;
            return null;
        }

        // MQTT 3.1.1 has no code for a will that is not allowed, so the broker hangs up.
        bool hasHungUp = link is { HasOpened: true, WasConnected: false }
            && failure is not (BrokerRefusalException or TimeoutException);
        if (hasHungUp && ++hangUps == HangUpsBeforeProbe)
            isWillRefused = await ConnectsWithoutWillAsync(clientId, stop);
        return !hasHungUp ? link.Explain(failure)
            : hangUps < HangUpsBeforeProbe ? "it closed the connection without an answer"
            : isWillRefused ? BrokerWords.WillRefused
            : link.Explain(failure);
    }

    private async Task<bool> ConnectsWithoutWillAsync(string clientId, CancellationToken stop)
    {
        using var probe = new BrokerLink(settings, mostBytesReceived: 4096, () => { }, stop);
        try
        {
            await probe.ConnectAsync(clientId, will: null, Expected, stop);
            await probe.DisconnectAsync();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // The answer is whether it got as far as being connected.
        }

        return probe.WasConnected;
    }
}
