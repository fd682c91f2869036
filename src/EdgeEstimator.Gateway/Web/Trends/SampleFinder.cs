using System.Globalization;
using System.Text;
using System.Text.Json;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Gateway.Web.Trends;

/// <summary>
/// Picks one tag or result out of a stored scan, and reads nothing else of it. Our messages have no spaces, and
/// write a quotation mark within a text as \u0022, so a key cannot be mistaken for a part of a name or a note.
/// As in <see cref="HistoryDecoder"/>, a value is brought to the name and the unit that it has today.
/// </summary>
internal sealed class SampleFinder(ScanField field, Plant plant)
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly byte[][] QualityWords = [.. Enum.GetValues<Quality>().Select(one => Quoted(one.Word()))];

    // What comes just before its number, under each name that it has had.
    private readonly byte[][] leads =
    [
        .. (field.Section == "drum" ? [field.Name] : plant.Renames.AllNamesOf(field.Name))
            .Select(name => (byte[])[.. Quoted(name), .. field.IsEstimate ? ":{\"value\":"u8 : ":"u8]),
    ];

    private readonly bool isOfDrum = field.Section == "drum";
    private readonly StoredUnits units = new(plant.Units);
    private (byte[] Stored, Unit? Conversion)? lastUnit;

    /// <summary>True if a scan so far had it in a unit that cannot be turned into today's.</summary>
    public bool HasLeftOut { get; private set; }

    public TrendSample In(ScanText scan)
    {
        foreach (byte[] lead in leads)
        {
            if (Find(scan.Text, lead) is >= 0 and var start)
                return Read(new Members(scan, start + lead.Length));
        }

        return TrendSample.Absent;
    }

    private TrendSample Read(Members members)
    {
        var sample = TrendSample.Absent with { Value = members.Number() };

        // The drum's plain numbers stand side by side, and the sigma of "delta" is the next of them.
        if (!field.IsEstimate)
            return field.Name == "delta" && members.MoveNext() ? sample with { Sigma = members.Number() } : sample;

        ReadOnlySpan<byte> storedUnit = [];
        while (sample.Quality is null && members.MoveNext())
        {
            if (members.Key.SequenceEqual("sigma"u8))
                sample = sample with { Sigma = members.Number() };
            else if (members.Key.SequenceEqual("raw"u8))
                sample = sample with { Raw = members.Number() };
            else if (members.Key.SequenceEqual("unit"u8))
                storedUnit = members.Value is [(byte)'"', _, _, ..] ? members.Value : [];
            else if (members.Key.SequenceEqual("off"u8))
                sample = sample with { IsOff = true };
            else if (members.Key.SequenceEqual("quality"u8))
                sample = sample with { Quality = QualityOf(members.Value) };
        }

        return isOfDrum ? sample : Converted(sample, storedUnit);
    }

    /// <param name="storedUnit">As JSON, or empty if there is none.</param>
    private TrendSample Converted(TrendSample sample, ReadOnlySpan<byte> storedUnit)
    {
        if (lastUnit is null || !storedUnit.SequenceEqual(lastUnit.Value.Stored))
        {
            var reader = new Utf8JsonReader(storedUnit);
            string? name = !storedUnit.IsEmpty && reader.Read() ? reader.GetString() : null;
            lastUnit = (storedUnit.ToArray(), units.Conversion(name, field.Unit));
        }

        if (lastUnit.Value.Conversion is not { } unit)
        {
            HasLeftOut = true;
            return TrendSample.Absent;
        }

        return sample with
        {
            Value = unit.ToBase(sample.Value),
            Sigma = unit.DifferenceToBase(sample.Sigma),
            Raw = unit.ToBase(sample.Raw),
        };
    }

    private static byte[] Quoted(string text) =>
        Encoding.UTF8.GetBytes($"\"{JsonEncodedText.Encode(text, MessageWriter.Options.Encoder)}\"");

    /// <summary>A word of a later version is not taken for a good one.</summary>
    private static Quality QualityOf(ReadOnlySpan<byte> word)
    {
        var quality = Quality.Good;
        while (quality < Quality.Bad && !word.SequenceEqual(QualityWords[(int)quality]))
            quality++;
        return quality;
    }

    /// <summary>The drum's own names, such as <c>rate</c>, may be those of tags or results too.</summary>
    private int Find(ReadOnlySpan<byte> text, byte[] lead)
    {
        if (!isOfDrum)
            return field.Section == "dynamics" ? text.LastIndexOf(lead) : text.IndexOf(lead);
        int drum = text.IndexOf("\"drum\":{\"delta\":"u8);
        return drum >= 0 && text[drum..].IndexOf(lead) is >= 0 and var offset ? drum + offset : -1;
    }

    /// <summary>Steps through an object from one of its values on, as far as its first list.</summary>
    private ref struct Members
    {
        private ReadOnlySpan<byte> rest;
        private ReadOnlySpan<PackedNumber> numbers;

        public Members(ScanText scan, int start)
        {
            rest = scan.Text[start..];
            numbers = scan.Numbers[scan.Text[..start].Count(ScanText.Hole)..];
            TakeValue();
        }

        public ReadOnlySpan<byte> Key { get; private set; }

        /// <summary>A text has its quotation marks.</summary>
        public ReadOnlySpan<byte> Value { get; private set; }

        /// <summary>Of a number such as 1.2E+04, only the part before the exponent is in the hole.</summary>
        public readonly double Number() => Value switch
        {
            [ScanText.Hole] => numbers[0].Value,
            [ScanText.Hole, (byte)'E', .. var exponent] => numbers[0].TimesTenTo(int.Parse(exponent, Invariant)),
            _ => double.TryParse(Value, Invariant, out double number) ? number : double.NaN,
        };

        public bool MoveNext()
        {
            if (Value is [(byte)'[', ..] || !rest.StartsWith(",\""u8))
                return false;
            numbers = Value is [ScanText.Hole, ..] ? numbers[1..] : numbers;
            int end = rest.IndexOf("\":"u8);
            Key = rest[2..end];
            rest = rest[(end + 2)..];
            TakeValue();
            return true;
        }

        private void TakeValue()
        {
            int length = rest[0] == '"' ? rest[1..].IndexOf((byte)'"') + 2 : rest.IndexOfAny(",}"u8);
            Value = rest[..length];
            rest = rest[length..];
        }
    }
}
