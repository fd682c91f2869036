using EdgeEstimator.Gateway.Outgoing;

namespace EdgeEstimator.Gateway.Mqtt.Delivery;

/// <summary>The letters that one scan gives. A scan that is not sent and has no events gives none.</summary>
internal sealed class Parcel(long sequence)
{
    /// <summary>The scan's own comes first, if it is sent.</summary>
    public List<Letter> Letters { get; } = [];

    /// <summary>True if the first letter is the scan.</summary>
    public bool HasScan { get; set; }

    /// <summary>
    /// Tells the feed what became of the scan. While the fate of a letter is open, the scan stays owed.
    /// </summary>
    public void Conclude(Feed feed)
    {
        if (Letters is not [var first, ..])
            feed.PassOver(sequence);
        else if (Letters.Exists(letter => letter.Fate == Fate.Open))
            return;
        else if (first.Fate == Fate.Barred)
            feed.SetAside(sequence);
        else if (first.Fate == Fate.Rejected && HasScan)
            feed.GiveUp(sequence, $"the broker refused them on {first.Family} ({feed.Refused[first.Family].Cause})");
        else
            feed.Acknowledge(sequence);
    }
}
