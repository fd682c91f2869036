using EdgeEstimator.Gateway.Mqtt.Delivery;
using EdgeEstimator.Tests.Chips;

namespace EdgeEstimator.Tests.Delivery;

public sealed class TopicRecordTests
{
    private readonly FakeClock clock = new();
    private readonly TopicRecord topic;
    private long sequence;

    public TopicRecordTests() => topic = new TopicRecord(clock);

    [Fact]
    public void A_day_of_a_denied_topic_costs_a_connection_every_ten_minutes_and_ends_when_it_is_allowed()
    {
        var random = new Random(1);
        int hangUps = 0;
        for (int second = 0; second < 86_400; second++)
            hangUps += Offer(random.Next(5000, 5100), isTaken: false) ? 1 : 0;

        Assert.InRange(hangUps, 144, 155);
        int withheld = Enumerable.Range(0, 2000).Count(_ => !Offer(random.Next(5000, 5100), isTaken: true));
        Assert.InRange(withheld, 0, 600);
    }

    [Fact]
    public void A_limit_of_size_among_the_scans_own_sizes_withholds_none_that_would_be_taken()
    {
        const int Limit = 5050;
        var random = new Random(1);
        int hangUps = 0;
        for (int second = 0; second < 3600; second++)
        {
            int bytes = random.Next(5000, 5100);
            bool isSent = Offer(bytes, isTaken: bytes <= Limit);
            hangUps += isSent && bytes > Limit ? 1 : 0;
            Assert.True(isSent || bytes > Limit || !topic.TakesSome);
        }

        Assert.InRange(hangUps, 3, 25);
    }

    [Fact]
    public void A_link_that_breaks_twice_running_convicts_nothing()
    {
        Assert.All(Enumerable.Range(0, 100), scan => Assert.True(Offer(5000, isTaken: scan % 3 == 0)));
    }

    /// <summary>A scan, a second after the last. False if it is withheld.</summary>
    private bool Offer(int bytes, bool isTaken)
    {
        clock.Advance(seconds: 1);
        var letter = new Letter("scan", new byte[bytes]) { Sequence = ++sequence };
        if (topic.WouldRefuse(letter))
            return false;
        if (isTaken)
            topic.Accept(letter);
        else
            topic.Blame(letter, "it hangs up", hasHungUp: true);
        return true;
    }
}
