namespace EdgeEstimator.Commissioning.History;

/// <summary>The columns that give one reading in each row. -1 stands for none.</summary>
/// <param name="Tag">Unused in a long file, where each row names its tag.</param>
/// <param name="Time">None, one, or a date and a time.</param>
internal sealed record Channel(int Tag, int Value, int[] Time, int Status);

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

    public int UnitColumn { get; init; } = -1;

    public bool IsLong => NameColumn >= 0;

    public int[][] TimeColumns =>
        [.. Channels.Select(channel => channel.Time).DistinctBy(columns => columns.FirstOrDefault(-1))];

    /// <summary>True if a row of the file is a row of readings.</summary>
    public bool IsWide => !IsLong && TimeColumns.Length == 1;
}
