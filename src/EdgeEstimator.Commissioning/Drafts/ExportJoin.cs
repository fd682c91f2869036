using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Plants.Units;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Commissioning.Drafts;

/// <summary>Gives the tags of a register map their columns and their usual readings in a historian export.</summary>
internal static class ExportJoin
{
    /// <summary>The map's tags, and then a comment for each column that is none of them.</summary>
    public static DraftTag[] Of(DraftTag[] ofMap, DraftTag[] ofExport)
    {
        // A historian often puts a path around a tag's name, as in Plant.FT-101.PV.
        var byName = ofExport.ToLookup(column => MapSheet.Plain(Headings.Split(column.Label).Name));
        var byPiece = ofExport.SelectMany(column => Headings.Split(column.Label).Name.Split('.', '/', '\\', ':')
            .Select(MapSheet.Plain).Distinct().Select(piece => (piece, column)))
            .ToLookup(each => each.piece, each => each.column);
        DraftTag? ColumnOf(DraftTag tag)
        {
            string name = MapSheet.Plain(tag.Label), description = MapSheet.Plain(tag.Description ?? tag.Label);
            IEnumerable<DraftTag>[] matches = [byName[name], byName[description], byPiece[name]];
            return matches.FirstOrDefault(found => found.Any())?.ToArray() is [var only] ? only : null;
        }

        DraftTag?[] columns = [.. ofMap.Select(ColumnOf)];
        var uses = columns.OfType<DraftTag>().CountBy(column => column).ToDictionary();
        var spare = ofExport.Where(column => uses.GetValueOrDefault(column) != 1)
            .Select(column => column with
            {
                WhyLeftOut = $"the column {YamlEditor.Quoted(column.Label)} matches no one row of the map",
            });
        return
        [
            .. ofMap.Zip(columns, (tag, column) => column is not null && uses[column] == 1
                ? Joined(tag, column)
                : tag.Noting("the export has no one column of this name")),
            .. spare,
        ];
    }

    private static DraftTag Joined(DraftTag tag, DraftTag column)
    {
        tag = tag with { Column = column.Label };
        if (tag.IsContact || column.Nominal is not { } usual)
            return tag;
        if (tag.Unit is { } own && column.Unit is { } other && !UnitTable.AreSame(own, other))
        {
            tag = tag.Noting($"the export has it in {YamlEditor.Quoted(other.Name!)}");
            if (!own.Measures(other))
                return tag;
        }

        usual = tag.Unit?.FromBase((column.Unit ?? tag.Unit).ToBase(usual)) ?? usual;
        return usual < tag.Range?.Low || usual > tag.Range?.High
            ? tag.Noting($"the export's usual reading, {YamlEditor.Number(usual, 4)}, is outside this range")
            : tag with { Nominal = usual };
    }
}
