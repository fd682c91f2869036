namespace EdgeEstimator.Commissioning.History;

/// <summary>The words that mark a row of a spreadsheet as something other than a row of its table.</summary>
internal static class RowLabels
{
    private static readonly HashSet<string> Summaries = new(
        ("total totals subtotal sum mean average avg median min minimum max maximum count std stdev stddev summary "
            + "summe gesamt mittel mittelwert durchschnitt moyenne somme media promedio suma totale totaal итого "
            + "среднее 合计 合計 平均").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    /// <summary>Such as "Total", "Daily mean" or "Max. 13/02".</summary>
    public static bool IsSummary(string cell) =>
        cell.Split([' ', ':', '.'], StringSplitOptions.RemoveEmptyEntries).Any(Summaries.Contains);

    /// <summary>Such as "# note" or InfluxDB's "#datatype", but not a spreadsheet's "#N/A".</summary>
    public static bool IsComment(ReadOnlySpan<char> firstCell) =>
        firstCell is ['#', ' ' or (>= 'a' and <= 'z'), ..] && !firstCell.StartsWith("# N/A");
}
