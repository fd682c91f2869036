using EdgeEstimator.Gateway.Mqtt.Connection;
using EdgeEstimator.Gateway.Mqtt.Delivery;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Sparkplug;

/// <summary>
/// Finds the best proof that the broker has accepted data at QoS 0. That is the data coming back, if the broker lets
/// the node read its own topics.
/// </summary>
internal sealed class ProofChoice(DeliveryProof wanted, Health health)
{
    // Some brokers hang up on a subscription that they do not allow.
    private const int MostHangUps = 2;

    private const string Unproven =
        "the broker does not send the node's own messages back, so Sparkplug data that it discards would be lost "
        + "unnoticed; let this login read and write its NBIRTH and NDATA, or set 'proof: arrival'";

    private int hangUps;
    private bool hasHeardItself = wanted == DeliveryProof.Echo;

    public Receipt Receipt { get; private set; } = Receipt.Arrival;

    /// <summary>True until a trial has been made. A broker may grant a subscription, and send nothing on it.</summary>
    public bool IsOpen { get; private set; }

    public async Task SubscribeAsync(BrokerLink link, params string[] ownTopics)
    {
        if (wanted == DeliveryProof.Arrival)
            return;
        bool isGranted = hasHeardItself || hangUps < MostHangUps;
        foreach (string topic in ownTopics)
        {
            if (wanted == DeliveryProof.Echo)
                await link.SubscribeAsync(topic, isAcknowledged: false);
            else if (isGranted)
                isGranted = await AskAsync(link, topic);
        }

        Receipt = Receipt.Echo;
        IsOpen = !hasHeardItself;
        if (!isGranted)
            Settle(hearsItself: false);
    }

    public void Settle(bool hearsItself)
    {
        IsOpen = false;
        hasHeardItself = hearsItself;
        Receipt = hearsItself ? Receipt.Echo : Receipt.Arrival;
        health.Report(Health.SparkplugProof, hearsItself ? null : Unproven);
    }

    private async Task<bool> AskAsync(BrokerLink link, string topic)
    {
        try
        {
            return await link.TrySubscribeAsync(topic, isAcknowledged: false);
        }
        catch (Exception failure) when (failure is not TimeoutException)
        {
            hangUps++;
            throw;
        }
    }
}
