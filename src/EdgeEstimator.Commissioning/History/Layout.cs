using EdgeEstimator.Commissioning.History.Times;

namespace EdgeEstimator.Commissioning.History;

/// <summary>The columns that give one reading in each row.</summary>
/// <param name="Tag">Unused in a long file, where each row names its tag.</param>
/// <param name="Statuses">The columns that say whether it is good.</param>
internal sealed record Channel(int Tag, int Value, TimeColumns Time, int[] Statuses)
{
    /// <summary>-1 if no column gives its unit.</summary>
    public int UnitColumn { get; init; } = -1;
}

/// <summary>
/// How a data file is laid out: wide, with a time column for each tag, or long, with a row for each reading.
/// </summary>
/// <param name="Line">Of the headings; zero if there are none.</param>
/// <param name="FirstLine">Of the readings.</param>
/// <param name="Preamble">The rows between the two, such as units and descriptions.</param>
internal sealed record Layout(
    int Line, int FirstLine, char Separator, string[] Cells, (int Line, string[] Cells)[] Preamble, Channel[] Channels)
{
    public int NameColumn { get; init; } = -1;

    /// <summary>
    /// True for the CSV that this program writes, in which a heading is a tag's name and nothing else.
    /// </summary>
    public bool IsOwn { get; init; }

    public bool IsLong => NameColumn >= 0;

    public TimeColumns[] TimeColumns { get; } = [.. Channels.Select(channel => channel.Time).Distinct()];

    public bool HasTimes => TimeColumns[0].All.Length > 0;

    /// <summary>True if a row of the file is a row of readings.</summary>
    public bool IsWide => !IsLong && TimeColumns.Length == 1;
}
