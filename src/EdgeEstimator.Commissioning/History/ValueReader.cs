using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Turns the cell of a reading into a value, by the file's conventions and its status columns.</summary>
internal sealed class ValueReader(
    Plant plant, Conventions conventions, UnitCheck units, HistoryOptions options, Notices notices)
{
    private static readonly string[] Closed = ["true", "on", "yes", "running", "run", "wahr", "ein"];
    private static readonly string[] Open = ["false", "off", "no", "stopped", "stop", "falsch", "aus"];

    private readonly bool[] hasBareNumbers = new bool[plant.Tags.Length];

    public Reading Read(DataRows row, Channel channel, int tag)
    {
        var cell = row[channel.Value];
        if (cell.IsEmpty || IsMarkedBad(row, channel))
            return Reading.Absent(Reason.Missing);
        if (NumberCell.TryParse(cell, conventions.DecimalMark, out double value))
        {
            hasBareNumbers[tag] = true;
            return new Reading(units.Units[tag].ToBase(value));
        }

        if ((WithUnit(cell, tag, row.Line) ?? OfSwitch(cell, tag)) is { } other)
            return new Reading(other);

        // Words are how historians mark a bad reading, but digits that do not parse may be a
        // whole column in another format.
        if (cell.ContainsAnyInRange('0', '9'))
        {
            notices.Once($"tag {tag}", row.Line,
                $"{Spelling.Quote(cell.ToString())} for {plant.Tags[tag].Name} is not a number. "
                    + "Such cells count as no reading; use one decimal mark, and nothing after a number but its unit.");
        }

        return Reading.Absent(Reason.NotANumber);
    }

    private bool IsMarkedBad(DataRows row, Channel channel)
    {
        foreach (int column in channel.Statuses)
        {
            if (conventions.Statuses[column].MarksBad(row[column], row.Line, notices))
                return true;
        }

        return false;
    }

    /// <summary>Among bare numbers, an unknown word after a number is more likely a mark of trouble.</summary>
    private double? WithUnit(ReadOnlySpan<char> cell, int tag, int line)
    {
        if (NumberCell.UnitStart(cell) is not (> 0 and var start)
            || !NumberCell.TryParse(cell[..start].TrimEnd(), conventions.DecimalMark, out double value))
        {
            return null;
        }

        string label = cell[start..].ToString();
        bool isUnit = hasBareNumbers[tag]
            ? plant.Tags[tag].Unit.Name is not null && UnitLabels.IsUnit(label)
            : !StatusColumn.IsBadWord(label);
        return isUnit ? units.UnitOf(tag, label, line).ToBase(value) : null;
    }

    private double? OfSwitch(ReadOnlySpan<char> cell, int tag)
    {
        if (plant.Tags[tag].IsContact != true && !(options.IsForDraft && !hasBareNumbers[tag]))
            return null;
        string word = cell.ToString().ToLowerInvariant();
        return Closed.Contains(word) ? 1 : Open.Contains(word) ? 0 : null;
    }
}
