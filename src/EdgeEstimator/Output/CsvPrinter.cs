using System.Globalization;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Output;

/// <summary>A row for each scan, with columns for each tag. What is not known is an empty cell.</summary>
internal sealed class CsvPrinter(Action<string> writeLine) : IScanPrinter
{
    private Plant? headed;

    /// <summary>A user's text as one cell, which a spreadsheet will not run as a formula.</summary>
    public static string TextCell(string text)
    {
        text = Commissioning.History.Headings.NeedsGuard(text) ? $"'{text}" : text;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    public static string NumberCell(double value, string digits = MessageWriter.StatisticDigits) =>
        double.IsFinite(value) ? (value + 0.0).ToString(digits, CultureInfo.InvariantCulture) : "";

    public static string Headings(Plant plant) => CsvColumns.Headings(CsvColumns.OfScans(plant));

    public void Print(in Scan scan)
    {
        // A reloaded plant file may have other columns.
        if (!ReferenceEquals(headed, scan.Plant))
            writeLine(Headings(headed = scan.Plant));

        var test = scan.Result.Global;
        List<string> cells =
            [$"{scan.Sequence}", MessageWriter.TimeText(scan.Time) ?? "", test.Status.Word(), NumberCell(test.Objective), NumberCell(test.Limit),
                $"{test.DegreesOfFreedom}"];
        for (int index = 0; index < scan.Plant.Tags.Length; index++)
        {
            var tag = scan.TagAt(index);
            cells.AddRange(
                [.. CellsOf(tag.Estimate), NumberCell(tag.Raw, MessageWriter.ValueDigits), tag.Quality.Word(), tag.Reason == Reason.None ? "" : tag.Reason.Word()]);
        }

        cells.AddRange(scan.Derived.All().Concat(scan.Dynamics.All()).SelectMany(value => CellsOf(value.Estimate)));
        if (scan.Result.Drum is { } drum)
        {
            cells.AddRange(DrumMessage.Numbers.Select(field => NumberCell(field.Of(drum))));
            cells.AddRange([.. DrumMessage.Estimates.SelectMany(field => new[] { NumberCell(field.Of(drum).Value), NumberCell(field.Of(drum).Sigma) }),
                string.Join(' ', DrumMessage.AlarmsOf(drum))]);
        }

        writeLine(string.Join(',', cells));
    }

    public void Finish()
    {
    }

    public void Dispose()
    {
    }

    private static string[] CellsOf(Estimate estimate) => [NumberCell(estimate.Value, MessageWriter.ValueDigits), NumberCell(estimate.Sigma)];
}
