using EdgeEstimator.Gateway.Outgoing;

namespace EdgeEstimator.Gateway.Mqtt.Delivery;

/// <summary>
/// One feed's refusals by topic. It outlives each connection, and tells the feed and the status of them.
/// </summary>
/// <param name="part">Its key among the troubles.</param>
internal sealed class Refusals(Feed feed, Health health, string part, TimeProvider clock)
{
    private static readonly TimeSpan TroubleLasts = TimeSpan.FromMinutes(10);

    private readonly Dictionary<string, TopicRecord> topics = [];
    private readonly SortedDictionary<string, (Fate Fate, long At)> standing = new(StringComparer.Ordinal);
    private bool hasBarLifted;

    public TopicRecord Of(Letter letter) =>
        topics.GetValueOrDefault(letter.Family) ?? (topics[letter.Family] = new TopicRecord(clock));

    public void Accept(Letter letter)
    {
        Of(letter).Accept(letter);
        letter.Fate = Fate.Accepted;
        if (!standing.TryGetValue(letter.Family, out var last))
            return;
        hasBarLifted |= last.Fate == Fate.Barred;
        if (last.Fate == Fate.Barred || clock.GetElapsedTime(last.At) > TroubleLasts)
        {
            standing.Remove(letter.Family);
            Report();
        }
    }

    /// <summary>It is given up only if others are taken. Otherwise a setting is wrong, and may yet be mended.</summary>
    /// <param name="cause">It holds no number that varies, since each new cause is logged.</param>
    public void Refuse(Letter letter, string cause)
    {
        letter.Fate = Of(letter).TakesSome ? Fate.Rejected : Fate.Barred;
        feed.CountRefusal(letter.Family, cause);
        standing[letter.Family] = (letter.Fate, clock.GetTimestamp());
        Report();
    }

    /// <summary>
    /// Tells the feed what became of a turn's scans, and has it offer again those that may now be taken.
    /// </summary>
    public void Conclude(List<Parcel> parcels)
    {
        parcels.ForEach(parcel => parcel.Conclude(feed));
        if (hasBarLifted)
            feed.TakeBackAside();
        hasBarLifted = false;
    }

    /// <summary>Gives it its fate at once, if the broker's past answers show what that would be.</summary>
    public bool Withholds(Letter letter)
    {
        var topic = Of(letter);
        if (!topic.WouldRefuse(letter))
            return false;
        Refuse(letter, topic.TakesSome
            ? $"{topic.Symptom}, but takes others; check its limit of size"
            : $"{topic.Symptom}; check its access list and limits");
        return true;
    }

    private void Report()
    {
        var sentences = standing.Select(topic =>
            $"the broker refuses {(topic.Value.Fate == Fate.Barred ? "the" : "some")} messages on {topic.Key} "
            + $"({feed.Refused[topic.Key].Cause})");
        health.Report(part, standing.Count == 0 ? null : string.Join("; ", sentences));
    }
}
