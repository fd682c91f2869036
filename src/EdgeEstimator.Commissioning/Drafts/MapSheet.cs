using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.PlantFile;

namespace EdgeEstimator.Commissioning.Drafts;

internal enum MapColumn
{
    Name,
    Description,
    Address,
    Table,
    Type,
    Order,
    Bit,
    Scale,
    Divisor,
    Offset,
    Unit,
    Low,
    High,
    Device,
    UnitId,
    Measures,
}

/// <summary>A row of a register map. A column that the sheet lacks is empty, and so is a dash.</summary>
internal sealed record MapRow(int Line, Dictionary<MapColumn, string> Cells)
{
    public string this[MapColumn column] =>
        Cells.GetValueOrDefault(column, "") is var cell && cell.ToLowerInvariant() is "-" or "–" or "n/a" ? "" : cell;
}

/// <summary>
/// Finds the table of a register map in a spreadsheet, by what makers and integrators call its columns.
/// </summary>
internal static class MapSheet
{
    // For each column, the first of these that the sheet has is taken.
    private static readonly (MapColumn Column, string Words)[] Names =
    [
        (MapColumn.Name, "tag tagname tagno name signal signalname variable parameter point symbol"),
        (MapColumn.Description, "description desc service comment comments text bezeichnung beschreibung"),
        (MapColumn.Address, "register modbusregister registeraddress registernumber registerno holdingregister "
            + "inputregister modbusaddress address addr reg startaddress adresse"),
        (MapColumn.Table, "table registertype area functioncode function fc"),
        (MapColumn.Type, "datatype type format dataformat datentyp"),
        (MapColumn.Order, "order byteorder wordorder endianness endian"),
        (MapColumn.Bit, "bit bitno"),
        (MapColumn.Scale, "scale scaling scalefactor scalingfactor factor multiplier resolution faktor"),
        (MapColumn.Divisor, "divisor divider divideby"),
        (MapColumn.Offset, "offset"),
        (MapColumn.Unit, "unit units uom engunit engunits engineeringunit engineeringunits einheit"),
        (MapColumn.Low, "min minimum low rangemin rangelow lrv"),
        (MapColumn.High, "max maximum high rangemax rangehigh urv"),
        (MapColumn.Device, "device devicename plc"),
        (MapColumn.UnitId, "unitid slave slaveid slaveaddress station deviceid"),
        (MapColumn.Measures, "measures"),
    ];

    /// <summary>A history has times, or has no column that names its rows.</summary>
    public static bool IsOne(string path, HistoryOptions options)
    {
        using var file = Open(path, options, _ => { });
        return Find(Excerpt.Of(file, path)) is var (excerpt, heading, columns) && columns.ContainsKey(MapColumn.Type)
            && !excerpt.Rows[heading].Any(TimeHeadings.IsTime)
            && !excerpt.Rows.Skip(heading).Any(Excerpt.HoldsTime);
    }

    /// <summary>The rows that have an address. The others are titles and notes.</summary>
    public static MapRow[] Read(string path, HistoryOptions options, Action<Problem> warn)
    {
        using var file = Open(path, options, warn);
        if (Find(Excerpt.Of(file, path)) is not var (excerpt, heading, columns))
        {
            throw new InputException(path, 1, $"no row in the first {Excerpt.LinesSearched} has the headings of a "
                + "register map. Name its columns Tag, Register and Type, and if you like Scale, Unit, Min and Max.");
        }

        // Such a heading says which table all the addresses are in.
        string addresses = Plain(excerpt.Rows[heading][columns[MapColumn.Address]]);
        string? table = addresses is "holdingregister" or "inputregister" ? addresses : null;
        var found = new List<MapRow>();
        using var rows = new CsvRows(file.ReadFromStart(), excerpt.Separator, excerpt.Lines[heading + 1] - 1, path);
        while (rows.MoveNext())
        {
            var row = new MapRow(
                rows.Line, columns.ToDictionary(column => column.Key, column => OnOneLine(rows[column.Value])));
            if (table is not null)
                row.Cells.TryAdd(MapColumn.Table, table);
            if (IsSummary(row, rows))
                warn(new Problem(path, row.Line, "this row is a total, and is left out.", IsWarning: true));
            else if (row[MapColumn.Address] != "" && Plain(row[MapColumn.Address]) != addresses)
                found.Add(row);
            else if (row[MapColumn.Address] == "" && row[MapColumn.Type] != "")
                warn(new Problem(path, row.Line, "this row has no address, and is left out.", IsWarning: true));
            if (found.Count > TagReader.MostTags)
                throw new InputException(path, row.Line, $"it has more than {TagReader.MostTags} rows. Keep fewer.");
        }

        return found.Count > 0
            ? [.. found]
            : throw new InputException(
                path, excerpt.Lines[heading], "no row below these headings has an address. Fill them in.");
    }

    /// <summary>Only its letters and digits, in lower case.</summary>
    public static string Plain(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A sum of addresses can look like one. A tag such as "Steam total" has a type.</summary>
    private static bool IsSummary(MapRow row, CsvRows cells) =>
        row[MapColumn.Address] != "" && MapWords.TypeOf(row[MapColumn.Type]) is null
        && !MapWords.IsBit(row[MapColumn.Type]) && cells.Cells().Count(cell => cell.Any(char.IsLetter)) == 1
        && RowLabels.IsSummary(cells.Cells().First(cell => cell.Any(char.IsLetter)));

    private static string OnOneLine(ReadOnlySpan<char> cell) =>
        Headings.Tidied(string.Concat(cell.ToArray().Select(letter => char.IsControl(letter) ? ' ' : letter)));

    private static TextFile Open(string path, HistoryOptions options, Action<Problem> warn) =>
        DataFile.Open(path, options, excerpts => Find(excerpts)?.Columns.Count ?? 0, warn);

    private static (Excerpt Excerpt, int Heading, Dictionary<MapColumn, int> Columns)? Find(Excerpt[] excerpts)
    {
        var tables = from excerpt in excerpts
                     from row in excerpt.Rows.Take(Excerpt.LinesSearched).Index()
                     let columns = ColumnsOf(row.Item)
                     where columns.ContainsKey(MapColumn.Address)
                         && (columns.ContainsKey(MapColumn.Name) || columns.ContainsKey(MapColumn.Description))
                     select ((Excerpt, int, Dictionary<MapColumn, int> Columns)?)(excerpt, row.Index, columns);
        return tables.MaxBy(table => table!.Value.Columns.Count);
    }

    private static Dictionary<MapColumn, int> ColumnsOf(string[] row)
    {
        string[] headings = [.. row.Select(cell => Plain(Headings.Split(cell).Name))];
        var columns = new Dictionary<MapColumn, int>();
        foreach (var (column, words) in Names)
        {
            if (Array.Find(words.Split(' '), word => headings.Contains(word)) is { } heading)
                columns[column] = Array.IndexOf(headings, heading);
        }

        return columns;
    }
}
