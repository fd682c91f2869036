namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>Follows the times of a file's entries, to see whether they are in order and behave as times do.</summary>
internal sealed class TimeCourse(int tags, bool isWide)
{
    private const long HalfADay = TimeSpan.TicksPerDay / 2;

    private readonly Track[] tracks = new Track[tags];
    private long latest;
    private int lineOfHalfDay;

    public long First { get; private set; } = long.MaxValue;

    public long Last { get; private set; } = long.MinValue;

    public bool IsInOrder { get; private set; } = true;

    /// <summary>The line and the reason, if a part of the time seems to be missing.</summary>
    public (int Line, string Why)? Doubt
    {
        get
        {
            // One time that comes twice in a long file is a correction, and proves nothing.
            var stuck = Array.Find(tracks, track => track.Repeats >= Math.Max(1, track.Steps)
                && (track.Repeats > 1 || (isWide && track.Steps == 0)));
            return stuck.Repeats > 0 ? (stuck.LineOfRepeat, "different readings have the same time")
                : lineOfHalfDay > 0 ? (lineOfHalfDay, "the time falls by 12 hours, as if it lacked AM and PM")
                : null;
        }
    }

    public void Add(in Entry entry)
    {
        if (entry.Ticks == Entry.Untimed)
            return;
        IsInOrder &= entry.Ticks >= latest;
        latest = entry.Ticks;
        (First, Last) = (Math.Min(First, latest), Math.Max(Last, latest));
        if (!double.IsFinite(entry.Reading.Value))
            return;

        ref var track = ref tracks[entry.Tag];
        long step = entry.Ticks - track.Latest.Ticks;
        if (track.Latest.Line > 0 && step != 0)
        {
            bool wasSteady = track.Steps > 0 && track.Step is > 0 and <= TimeSpan.TicksPerHour;
            if (lineOfHalfDay == 0 && wasSteady && step + HalfADay == track.Step && track.Falls == 0)
                lineOfHalfDay = entry.Line;
            track.Falls += step < 0 ? 1 : 0;
            track.Step = step;
            track.Steps++;
        }
        else if (track.Latest.Line > 0 && entry.Reading != track.Latest.Reading && track.Repeats++ == 0)
        {
            track.LineOfRepeat = entry.Line;
        }

        track.Latest = entry;
    }

    private struct Track
    {
        public Entry Latest;
        public long Step, Steps, Falls, Repeats;
        public int LineOfRepeat;
    }
}
