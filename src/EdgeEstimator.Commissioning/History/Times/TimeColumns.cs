namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>What one column gives of a time.</summary>
internal enum TimePart
{
    /// <summary>A date, with or without its time of day, or a count.</summary>
    Stamp,
    Year,
    Month,
    Day,
    DayOfYear,
    Clock,
    Hour,
    Minute,
    Second,
    Millisecond,
    Microsecond,
    HalfOfDay,
    Zone,
}

/// <summary>The columns that together give a time.</summary>
internal sealed class TimeColumns
{
    public static readonly TimeColumns None = new([]);

    private readonly int[] byPart = [.. Enum.GetValues<TimePart>().Select(_ => -1)];

    public TimeColumns(Dictionary<TimePart, int> parts)
    {
        foreach (var (part, column) in parts)
            byPart[(int)part] = column;
        All = [.. parts.Values.Order()];
    }

    /// <summary>From left to right.</summary>
    public int[] All { get; }

    /// <summary>The question to ask, if another column could be meant or be missing.</summary>
    public string? Doubt { get; set; }

    public bool HasDate => Has(TimePart.Stamp) || Has(TimePart.Year);

    public bool HasTimeOfDay => Has(TimePart.Clock) || Has(TimePart.Hour);

    /// <summary>-1 if no column gives this part.</summary>
    public int this[TimePart part] => byPart[(int)part];

    public bool Has(TimePart part) => this[part] >= 0;
}
