using System.Diagnostics;

namespace EdgeEstimator.Gateway.Mqtt.Delivery;

/// <summary>When the next part of a backlog may be sent, and how many scans it may hold.</summary>
/// <param name="rate">In scans a second.</param>
internal sealed class BacklogPace(int rate)
{
    /// <summary>Each turn ends with a wait for the broker, which can take 40 ms even on one machine.</summary>
    public const int MostScansInTurn = 64;

    /// <summary>On a slow link less is sent at a time, so that the next live scan is not kept waiting.</summary>
    public static readonly TimeSpan LongestTurn = TimeSpan.FromMilliseconds(500);

    // A broker counts each second by itself, so a turn holds only a small share of one.
    private readonly int mostScans = Math.Clamp(rate / 8, 1, MostScansInTurn);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan due;

    public int Scans { get; private set; } = 1;

    public TimeSpan Now => clock.Elapsed;

    /// <summary>Zero or less if the next turn is due.</summary>
    public TimeSpan Early => due - Now;

    public void EndTurn(TimeSpan began, int scansSent)
    {
        Scans = Math.Clamp(Now - began > LongestTurn ? Scans / 2 : Scans + 1, 1, mostScans);
        due = (began - due > LongestTurn / 10 ? began : due) + TimeSpan.FromSeconds((double)scansSent / rate);
    }
}
