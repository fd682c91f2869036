namespace EdgeEstimator.Gateway.Watching;

/// <summary>How much is taken from the broker, where anyone may have written. docs/watch.md states them all.</summary>
internal static class WatchLimits
{
    public const int Gateways = 2000, MessageBytes = 1_000_000, DiagramBytes = 500_000;

    /// <summary>Of all that is kept of all gateways.</summary>
    public const int HeldBytes = 64_000_000;

    /// <summary>Of the messages that have come and are not read yet. All retained ones come at once.</summary>
    public const int WaitingBytes = HeldBytes;

    /// <summary>Of nested JSON, and of nested SVG.</summary>
    public const int Depth = 8;

    /// <summary>In characters. A longer topic or name is refused, and a longer text is cut.</summary>
    public const int TopicLength = 300, NameLength = 300, TextLength = 1000;

    /// <summary>Of one list in a message.</summary>
    public const int Entries = 10_000;

    /// <summary>Kept for each gateway.</summary>
    public const int Events = 30;

    /// <summary>Listed on the page. All are counted.</summary>
    public const int Refusals = 10;

    /// <summary>For each gateway: the tags and the results that have metrics, and the other things that do.</summary>
    public const int ValuesInMetrics = 200, OthersInMetrics = 20;
}
