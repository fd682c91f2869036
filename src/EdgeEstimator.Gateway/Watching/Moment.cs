using System.Diagnostics;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>One instant on both of this machine's clocks.</summary>
/// <param name="Steady">On the clock that never steps. All ages are measured on it.</param>
internal readonly record struct Moment(TimeSpan Steady, DateTimeOffset Wall)
{
    public static Moment Now => new(Stopwatch.GetElapsedTime(0), DateTimeOffset.UtcNow);
}
