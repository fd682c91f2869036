namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>
/// Turns one run of local times into UTC. An hour that the clocks repeat is told apart by the order of the rows.
/// </summary>
internal sealed class TimeTrack(TimeZoneInfo? zone)
{
    private DateTime? last;
    private bool runsBackwards;

    /// <summary>Null unless the clocks jump over this time. The instant of the jump itself counts as real.</summary>
    public string? WhySkipped(DateTime time) =>
        time.Kind != DateTimeKind.Utc && zone is not null
            && zone.IsInvalidTime(time) && zone.IsInvalidTime(time.AddSeconds(-1))
            ? $"the clocks of {zone.Id} skip that hour. If the logger keeps winter time all year, give --time-zone "
                + $"{zone.GetUtcOffset(time).Ticks switch { < 0 => '-', _ => '+' }}{zone.GetUtcOffset(time):hh\\:mm}."
            : null;

    public DateTime ToUniversal(DateTime time)
    {
        if (time.Kind == DateTimeKind.Utc || zone is null)
            return time;
        if (!zone.IsAmbiguousTime(time))
        {
            time -= zone.GetUtcOffset(time);
            runsBackwards = time < last || (runsBackwards && time == last);
            return (last = time).Value;
        }

        var offsets = zone.GetAmbiguousTimeOffsets(time);
        var (earlier, later) = (time - offsets.Max(), time - offsets.Min());
        return (last = runsBackwards ? later < last ? later : earlier : earlier <= last ? later : earlier).Value;
    }
}
