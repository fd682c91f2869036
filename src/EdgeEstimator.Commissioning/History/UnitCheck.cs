using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Holds the units that a data file states against the plant file's.</summary>
/// <param name="firstLabels">
/// By tag, the first label in any file of the history. A tag with no unit of its own is held to that.
/// </param>
internal sealed class UnitCheck(Plant plant, HistoryOptions options, string?[] firstLabels, Notices notices)
{
    private readonly (string? Label, Unit Unit)[] latest = new (string?, Unit)[plant.Tags.Length];

    /// <summary>By tag, the unit that its numbers are read in.</summary>
    public Unit[] Units { get; } = [.. plant.Tags.Select(tag => tag.Unit)];

    public void NoteHeading(int index, string heading, int line)
    {
        var tag = plant.Tags[index];
        string label = Headings.Split(heading).Unit;
        if (label == "" || Headings.Unguarded(heading) == tag.Name)
            return;

        // "Pump (A)" is not in amperes.
        var stated = UnitLabels.Find(label);
        bool isLetter = label is [var only] && char.IsAsciiLetterUpper(only);
        bool fitsTag = stated is not null && (tag.Unit.Name is not { } own || InPlant(own)?.Measures(stated) == true);
        if (isLetter && !fitsTag)
            return;

        // Whoever wrote the whole heading into the plant file has seen its label.
        bool isSeen = heading == tag.Column && stated is null && !options.UnitLabels.ContainsKey(label);
        if (isSeen && tag.Unit.Name is not null)
        {
            if (options.Units != UnitSource.Plant && UnitLabels.LooksLikeUnit(label))
            {
                notices.Once($"unit {index}", line, $"{NotKnown(label)}, so {tag.Name} is read in its "
                    + $"{tag.Unit.Name}. If that is right, --units plant says so.");
            }
        }
        else
        {
            Note(index, label, line);
        }
    }

    public void Note(int index, ReadOnlySpan<char> label, int line) => Units[index] = UnitOf(index, label, line);

    /// <summary>The unit of a number with this label.</summary>
    public Unit UnitOf(int index, ReadOnlySpan<char> label, int line)
    {
        if (latest[index].Label is not { } known || !label.SequenceEqual(known))
            latest[index] = (label.ToString(), Resolve(index, UnitLabels.Bare(label.ToString()), line));
        return latest[index].Unit;
    }

    private Unit Resolve(int index, string label, int line)
    {
        var tag = plant.Tags[index];
        bool isExplained = options.UnitLabels.TryGetValue(label, out string? meaning);
        if (!isExplained && UnitLabels.IsRemark(label))
            return Units[index];
        label = meaning ?? label;
        var stated = InPlant(label);
        if (firstLabels[index] is null || (stated is not null && !UnitLabels.IsUnit(firstLabels[index]!)))
            firstLabels[index] = label;
        string own = tag.Unit.Name ?? firstLabels[index]!;
        if (label == own || (options.Units == UnitSource.Plant && !isExplained)
            || (plant.Units.Find(label) is { } asInPlant && UnitTable.AreSame(asInPlant, tag.Unit)))
        {
            return tag.Unit;
        }

        if (stated is null)
        {
            throw new InputException(notices.Path, line, $"{NotKnown(label)}. If {tag.Name} is in {own} here, give "
                + "--units plant. Otherwise say what it is, as in "
                + $"--unit-label \"{Spelling.Quote(label)[1..^1]}={own}\".");
        }

        return Converted(tag, stated, InPlant(own) ?? tag.Unit, options.Units is not null || isExplained, line);
    }

    private Unit Converted(Tag tag, Unit stated, Unit own, bool mayConvert, int line)
    {
        if (UnitTable.AreSame(stated, own))
            return tag.Unit;
        if (!mayConvert)
        {
            string where = tag.Unit.Name is null ? "earlier" : "in the plant file";
            throw new InputException(notices.Path, line,
                $"{tag.Name} is in {stated.Name} here, but in {own.Name} {where}. Make the two agree, "
                    + "or give --units file to convert the readings, or --units plant if this label is wrong.");
        }

        // A plant file of version 1 takes many units as mere labels.
        if (!stated.Measures(tag.Unit.Name is null ? own : tag.Unit))
        {
            throw new InputException(notices.Path, line, $"{tag.Name} is in {stated.Name} here, "
                + $"which cannot be converted to its {own.Name}. Check the tag's 'column'.");
        }

        // A tag with no unit keeps that of its first label.
        double factor = stated.Factor / own.Factor * tag.Unit.Factor;
        return stated with { Factor = factor, Offset = tag.Unit.ToBase(own.FromBase(stated.Offset)) };
    }

    /// <summary>A gauge pressure counts from the site's own atmosphere.</summary>
    private Unit? InPlant(string label) => UnitLabels.Find(label) is var unit
        && unit is { Quantity: Quantity.Pressure, Offset: not 0 }
        ? unit with { Offset = plant.Units.Find("barg")!.Offset }
        : unit;

    private static string NotKnown(string label) => UnitLabels.IsAmbiguous(label)
        ? $"{Spelling.Quote(label)} has more than one meaning"
        : $"{Spelling.Quote(label)} is not a unit that is known";
}
