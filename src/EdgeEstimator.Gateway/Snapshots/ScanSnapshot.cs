using System.Collections.Immutable;
using EdgeEstimator.Gateway.Messages;

namespace EdgeEstimator.Gateway.Snapshots;

/// <summary>
/// A scan's published results, which the next scan cannot change. Its lists are in the order of today's plant file.
/// <see cref="LiveSnapshot"/> makes one from a scan, and <see cref="HistoryDecoder"/> from a stored message.
/// </summary>
internal sealed record ScanSnapshot
{
    public required long Sequence { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required string? Status { get; init; }

    public required PublishedNumber Objective { get; init; }

    public required PublishedNumber Limit { get; init; }

    public required int? DegreesOfFreedom { get; init; }

    public required ImmutableArray<PublishedValue> Tags { get; init; }

    public required ImmutableArray<PublishedValue> Derived { get; init; }

    public required ImmutableArray<PublishedValue> Dynamics { get; init; }

    public required DrumSnapshot? Drum { get; init; }

    public required ImmutableArray<PublishedFinding> Findings { get; init; }

    /// <summary>Each active alarm as its name and its side, such as "drum level: low".</summary>
    public ImmutableArray<string> ActiveAlarms { get; init; } = [];

    /// <summary>The names of the alarms that cannot be raised, since their value is not known.</summary>
    public ImmutableArray<string> UnwatchedAlarms { get; init; } = [];
}

/// <param name="Numbers">In the order of <see cref="DrumMessage.Numbers"/>.</param>
/// <param name="Estimates">In the order of <see cref="DrumMessage.Estimates"/>.</param>
/// <param name="Alarms">The names of the limits that are passed.</param>
internal sealed record DrumSnapshot(
    ImmutableArray<PublishedNumber> Numbers, ImmutableArray<PublishedValue> Estimates, ImmutableArray<string> Alarms)
{
    /// <summary>Null in a scan that was stored before this was published.</summary>
    public bool? IsSafe { get; init; }

    /// <summary>For outputs that have no lists.</summary>
    public string AlarmText => string.Join(' ', Alarms);
}
