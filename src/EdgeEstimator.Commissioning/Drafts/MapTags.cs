using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Field.Modbus;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Units;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Commissioning.Drafts;

/// <summary>
/// Drafts devices and tags from the rows of a register map, and reports every mistake in it together.
/// </summary>
internal sealed class MapTags
{
    private const int LongestText = 200;

    private static readonly MapColumn[] Numbers =
        [MapColumn.Scale, MapColumn.Divisor, MapColumn.Offset, MapColumn.Low, MapColumn.High];

    private readonly Problems problems;
    private readonly UnitTable units;
    private readonly MapAddresses addresses;
    private readonly DecimalMark? decimalMark;
    private readonly Dictionary<(string Name, string UnitId), string> devices;

    /// <param name="firstAddress">What the sheet calls the first register, if the user has said.</param>
    /// <exception cref="InputException">The map cannot be read without guessing.</exception>
    public MapTags(string path, HistoryOptions options, int? firstAddress, UnitTable units, Action<Problem> warn)
    {
        var rows = MapSheet.Read(path, options, warn);
        this.units = units;
        problems = new Problems(path);
        addresses = new MapAddresses(rows, firstAddress, problems);
        decimalMark = options.DecimalMark ?? rows.SelectMany(row => Numbers.Select(column => row[column]))
            .Select(cell => NumberCell.MarkOf(cell, out _)).FirstOrDefault(mark => mark is not null);
        var keys = rows.Select(DeviceOf).Distinct().ToArray();
        string[] names = DraftTag.NamesFor(
            keys.Select(key => key.Name != "" ? key.Name : keys.Length > 1 ? $"io {key.UnitId}" : "io"));
        devices = keys.Zip(names).ToDictionary();

        // Many maps give the address a second time under this heading, and that must not be added to the value.
        if (rows.All(row => addresses.Of(row) is not { } place || OffsetIsAddress(row, place)))
            Array.ForEach(rows, row => row.Cells.Remove(MapColumn.Offset));
        Tags = [.. rows.Select(TagOf)];
        problems.ThrowIfAnyError();
    }

    public DraftTag[] Tags { get; }

    /// <summary>The entries of a <c>devices</c> section.</summary>
    public string Devices => string.Join('\n', devices.Select(device =>
        $"  {device.Value}: {{ modbus: \"tcp://127.0.0.1:502\", "
        + $"unit_id: {(device.Key.UnitId is "" ? "1" : device.Key.UnitId)} }}    # put the device's own address here"));

    private static (string Name, string UnitId) DeviceOf(MapRow row) => (row[MapColumn.Device], row[MapColumn.UnitId]);

    private static bool OffsetIsAddress(MapRow row, MapAddress place) =>
        row[MapColumn.Offset] == "" || Setting.ParseNumber(row[MapColumn.Offset]) - place.Address is 0 or 1;

    private static string? Shortened(string text) => text == "" ? null : text[..Math.Min(text.Length, LongestText)];

    private static string SigmaOf(Unit? unit, (double Low, double High)? range, double step)
    {
        if (UsualInstrument.IsFlow(unit) && range is not null)
            return UsualInstrument.FlowSigma;
        double least = unit?.Quantity == Quantity.Temperature ? UsualInstrument.LeastKelvin / unit.Factor
            : range is null ? 1 : 0;
        double ofSpan = UsualInstrument.SpanShare * (range?.High - range?.Low ?? 0);
        return YamlEditor.Number(Math.Max(Math.Max(least, step), ofSpan), 2);
    }

    private DraftTag TagOf(MapRow row)
    {
        if (row[MapColumn.UnitId] is not "" and var id && !byte.TryParse(id, out _))
            problems.Error(row.Line, $"{Spelling.Quote(id)} is not a unit id. Give a number from 0 to 255.");
        string? description = Shortened(row[MapColumn.Description]);
        var tag = new DraftTag(Shortened(row[MapColumn.Name]) ?? description ?? $"register {row[MapColumn.Address]}")
        {
            Description = row[MapColumn.Name] == "" ? null : description,
            Measures = Shortened(row[MapColumn.Measures]),
        };
        if (addresses.Of(row) is not { } place)
            return tag;
        string source = $"device: {devices[DeviceOf(row)]}, register: "
            + YamlEditor.Word(RegisterPoint.ManualNumber(place.Table, place.Address));
        if (place.Table < RegisterTable.Holding)
            return tag with { IsContact = true, Source = source };
        if (place.Bit is not { } bit)
            return Measurement(tag with { Source = source }, row);
        bool isWide = bit >= 16 || MapWords.TypeOf(row[MapColumn.Type]) is RegisterType.Int32 or RegisterType.UInt32;
        string coding = isWide ? $", {Coding(row, RegisterType.UInt32)}" : "";
        return tag with { IsContact = true, Source = $"{source}{coding}, bit: {bit}" };
    }

    private DraftTag Measurement(DraftTag tag, MapRow row)
    {
        string typeName = row[MapColumn.Type], unitName = row[MapColumn.Unit];
        if ((MapWords.IsBit(typeName) ? RegisterType.UInt16 : MapWords.TypeOf(typeName)) is not { } type)
        {
            string what = typeName == "" ? "it has no type" : $"the type {Spelling.Quote(typeName)} is not known";
            problems.Error(row.Line, $"{what}. In a column Type, give one such as int16, uint32, float32 or bool.");
            return tag;
        }

        double scale = ScaleOf(row), offset = NumberOf(row, MapColumn.Offset) ?? 0;
        (double, double)? range = (NumberOf(row, MapColumn.Low), NumberOf(row, MapColumn.High)) is ({ } low, { } high)
            && low < high
            ? (low, high)
            : null;
        var unit = unitName == "" ? null : units.Find(unitName);
        bool isFloat = $"{type}".StartsWith("Float", StringComparison.Ordinal);
        tag = tag with
        {
            Source = $"{tag.Source}, {Coding(row, type)}"
                + (scale == 1 ? "" : $", scale: {YamlEditor.Number(scale, 12)}")
                + (offset == 0 ? "" : $", offset: {YamlEditor.Number(offset, 12)}"),
        };
        if (MapWords.IsBit(typeName))
            return tag with { IsContact = true };
        tag = tag with { Unit = unit, Range = range, Sigma = SigmaOf(unit, range, isFloat ? 0 : Math.Abs(scale)) };
        return unit is null
            && unitName != "" ? tag.Noting($"its unit is given as {YamlEditor.Quoted(unitName)}") : tag;
    }

    private string Coding(MapRow row, RegisterType type)
    {
        string text = row[MapColumn.Order], coding = $"type: {$"{type}".ToLowerInvariant()}";
        var order = text == "" ? ByteOrder.ABCD : MapWords.OrderOf(text);
        if (order is null)
            problems.Error(row.Line, $"the order {Spelling.Quote(text)} is not clear. Write ABCD, CDAB, BADC or DCBA.");

        // One register has no words to swap.
        if (new RegisterPoint(RegisterTable.Holding, 0, type).Registers == 1)
            order = order is ByteOrder.BADC or ByteOrder.DCBA ? ByteOrder.BADC : ByteOrder.ABCD;
        return order is null or ByteOrder.ABCD ? coding : $"{coding}, order: {order}";
    }

    /// <summary>It may be written as 0.1, x0.1, /10 or 1/10.</summary>
    private double ScaleOf(MapRow row)
    {
        string[] parts =
            row[MapColumn.Scale].TrimStart('x', 'X', '×', '*', ' ').Split('/', 2, StringSplitOptions.TrimEntries);
        double scale = (Number(row, parts[0]) ?? 1) / (parts is [_, var divisor] ? Number(row, divisor) ?? 1 : 1)
            / (NumberOf(row, MapColumn.Divisor) ?? 1);
        if (scale != 0 && double.IsFinite(scale))
            return scale;
        problems.Error(row.Line, "its scale or divisor is zero. Give the value of one count, such as 0.1.");
        return 1;
    }

    private double? NumberOf(MapRow row, MapColumn column) => Number(row, row[column]);

    private double? Number(MapRow row, string cell)
    {
        if (cell == "")
            return null;
        var own = NumberCell.MarkOf(cell, out bool isAmbiguous);

        // A point is the usual mark, but 1,000 could be either.
        bool isUnclear = isAmbiguous && decimalMark is null && cell.Contains(',');
        bool isNumber = NumberCell.TryParse(cell, own ?? decimalMark ?? DecimalMark.Point, out double value);
        if (!isUnclear && isNumber && Math.Abs(value) <= 1e20)
            return value;
        problems.Error(row.Line, isUnclear
            ? $"{Spelling.Quote(cell)} can be read in two ways. Give --decimal point or --decimal comma."
            : $"{Spelling.Quote(cell)} is not a number. Write it like 0.1, with no unit.");
        return null;
    }
}
