using System.Text;

namespace EdgeEstimator.Commissioning.History;

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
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

    public string? TimeColumn { get; init; }

    public string? ValueColumn { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Of times that state no offset.</summary>
    public TimeZoneInfo? Zone { get; init; }

    public Encoding? Encoding { get; init; }

    public string? Sheet { get; init; }

    public UnitSource? Units { get; init; }

    /// <summary>What a validity column holds for a good reading.</summary>
    public string[]? Good { get; init; }

    /// <summary>How long a tag keeps its last reading in rows that have none for it.</summary>
    public TimeSpan? Hold { get; init; }

    /// <summary>Gathers readings into rows this far apart.</summary>
    public TimeSpan? Every { get; init; }

    /// <summary>True if rows are made by time, and an empty cell only means that a tag had nothing new.</summary>
    public bool Regroups => Hold is not null || Every is not null;
}
