using System.Globalization;
using System.Text.Json;
using EdgeEstimator.Estimation.DrumStress;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Storage;

/// <summary>The cycles that were counted under one description of the drum.</summary>
/// <param name="Counts">At the bottom and at the top.</param>
/// <param name="IsMistake">True if the description was soon changed back, so that its cycles do not count.</param>
internal sealed record CycleSpell(string Drum, DateTimeOffset Since, CycleCount[] Counts, bool IsMistake = false);

/// <summary>
/// The stress cycles of a drum's whole life. A stress depends on how the plant file describes the drum, so each
/// description has a count of its own, and a change from one to another is no cycle.
/// </summary>
internal sealed class CycleLedger(string drum, DateTimeOffset now)
{
    // A description that stood for longer was believed, and the cycles of that time are too many to leave out.
    private static readonly TimeSpan LongestMistake = TimeSpan.FromDays(30);

    private static readonly string[] Places = ["bottom", "top"];

    private readonly List<CycleSpell> earlier = [];

    public CycleSpell Present { get; private set; } = new(drum, now, [new([], []), new([], [])]);

    public IEnumerable<CycleSpell> Inherited => earlier.Where(spell => !spell.IsMistake);

    /// <summary>The spell that this start has ended, if the description is not that of the last run.</summary>
    public CycleSpell? Ended { get; private set; }

    /// <summary>All that turns the same readings into another stress.</summary>
    public static string Describe(Plant plant)
    {
        const double Celsius = 300;
        var (drum, steel, factors) = (plant.Drum!, plant.Drum!.Steel, plant.Drum.StressFactors);
        double perKelvin = steel.Expansion.At(Celsius) * steel.YoungsModulus.At(Celsius) / (1 - steel.Poisson);
        double barPerReading = drum.PressureMeter is { } meter ? plant.Tags[meter].Unit.Factor : 1;
        return string.Create(CultureInfo.InvariantCulture,
            $"radius {drum.InnerRadius:G5} m, thickness {drum.Thickness:G5} m, {perKelvin:G4} MPa/K, "
            + $"{steel.Conductivity.At(Celsius):G4} W/(m K), factors {factors.Pressure:G4} and "
            + $"{factors.ThermalInWater:G4}, pressure in {barPerReading:G4} bar");
    }

    public static double[] Numbers(JsonElement array) => [.. array.EnumerateArray().Select(item => item.GetDouble())];

    public static void WriteNumbers(Utf8JsonWriter json, double[] numbers)
    {
        json.WriteStartArray();
        Array.ForEach(numbers, json.WriteNumberValue);
        json.WriteEndArray();
    }

    public void Read(JsonElement stored)
    {
        CycleSpell[] before =
            stored.TryGetProperty("earlier", out var list) ? [.. list.EnumerateArray().Select(SpellOf)] : [];
        var last = SpellOf(stored);
        earlier.AddRange([.. before, last]);

        // Every description since today's was last in use is a mistake, if that was not long ago.
        int same = earlier.FindLastIndex(spell => spell.Drum == drum && !spell.IsMistake);
        if (same >= 0 && earlier.Skip(same + 1).All(spell => spell.IsMistake || now - spell.Since < LongestMistake))
        {
            Present = earlier[same];
            earlier.RemoveAt(same);
            for (int later = same; later < earlier.Count; later++)
                earlier[later] = earlier[later] with { IsMistake = true };
        }

        Ended = last.Drum == drum ? null : earlier[^1];
    }

    /// <param name="counts">Of the present spell.</param>
    public void Write(Utf8JsonWriter json, CycleCount[] counts)
    {
        WriteSpell(json, Present with { Counts = counts });
        json.WriteStartArray("earlier");
        foreach (var spell in earlier)
        {
            json.WriteStartObject();
            WriteSpell(json, spell);
            json.WriteBoolean("mistake", spell.IsMistake);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static CycleCount CountOf(JsonElement place) => new(
        [.. place.GetProperty("closed").EnumerateArray().Select(bin => (bin[0].GetInt32(), bin[1].GetDouble()))],
        Numbers(place.GetProperty("open")));

    private static void WriteSpell(Utf8JsonWriter json, CycleSpell spell)
    {
        json.WriteString("drum", spell.Drum);
        json.WriteString("since", spell.Since);
        foreach (var (place, count) in Places.Zip(spell.Counts))
        {
            json.WriteStartObject(place);
            json.WriteStartArray("closed");
            foreach (var (range, cycles) in count.Closed)
                WriteNumbers(json, [range, cycles]);
            json.WriteEndArray();
            json.WritePropertyName("open");
            WriteNumbers(json, count.Open);
            json.WriteEndObject();
        }
    }

    /// <summary>
    /// The first release stored no description, so its count is taken to be of today's drum, and old.
    /// </summary>
    private CycleSpell SpellOf(JsonElement spell) => new(
        spell.TryGetProperty("drum", out _) ? spell.Text("drum") : drum,
        spell.TryGetProperty("since", out var since) ? since.GetDateTimeOffset() : DateTimeOffset.UnixEpoch,
        [.. Places.Select(spell.GetProperty).Select(CountOf)],
        spell.TryGetProperty("mistake", out var mistake) && mistake.GetBoolean());
}
