using System.Text;
using EdgeEstimator.Commissioning.History.Times;

namespace EdgeEstimator.Commissioning.History;

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>What a time of day is, where it is a bare number.</summary>
internal enum ClockFormat
{
    Hhmm,
    Hhmmss,
    Seconds,
    Minutes,
    Hours,
    Days,
}

/// <summary>Which file is right where two give a tag different readings at one time.</summary>
internal enum Overlap
{
    First,
    Last,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Whose unit is right, where a data file and the plant file differ.</summary>
internal enum UnitSource
{
    File,
    Plant,
}

internal enum RowOrder
{
    /// <summary>Times are only labels.</summary>
    AsInFile,

    /// <summary>Oldest first, and every row must have a time.</summary>
    ByTime,

    /// <summary>Oldest first if the file has times.</summary>
    ByTimeIfAny,
}

/// <summary>What the user says about a data file, where the file does not settle it.</summary>
internal sealed record HistoryOptions(RowOrder Order)
{
    /// <summary>The spacing of the rows, in place of a time column.</summary>
    public TimeSpan? Interval { get; init; }

    /// <summary>One heading, or several with commas between them.</summary>
    public string? TimeColumn { get; init; }

    public TimeFormat? TimeFormat { get; init; }

    public ClockFormat? ClockFormat { get; init; }

    public TimeStart? Start { get; init; }

    public string? NameColumn { get; init; }

    public string? ValueColumn { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Of times that state no offset.</summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <summary>Of times for which neither the user nor the file states one.</summary>
    public TimeZoneInfo? PlantZone { get; init; }

    public Encoding? Encoding { get; init; }

    public string? Sheet { get; init; }

    public UnitSource? Units { get; init; }

    /// <summary>The unit that each of these labels stands for.</summary>
    public Dictionary<string, string> UnitLabels { get; init; } = [];

    public Overlap? Overlap { get; init; }

    /// <summary>True if it is not yet known which tags are contacts.</summary>
    public bool IsForDraft { get; init; }

    /// <summary>What a validity column holds for a good reading.</summary>
    public string[]? Good { get; init; }

    /// <summary>How long a tag keeps its last reading in rows that have none for it.</summary>
    public TimeSpan? Hold { get; init; }

    /// <summary>Gathers readings into rows this far apart.</summary>
    public TimeSpan? Every { get; init; }

    /// <summary>True if rows are made by time, and an empty cell only means that a tag had nothing new.</summary>
    public bool Regroups => Hold is not null || Every is not null;

    public TimeZoneInfo? LocalZone => Zone ?? PlantZone;

    public DateTime? StartOf(string path) => Start?.Of(path);
}
