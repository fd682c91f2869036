using System.Runtime.CompilerServices;
using System.Text.Json;
using EdgeEstimator.Estimation.DrumWall;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Equipment.Types;
using EdgeEstimator.Plants.Values;

namespace EdgeEstimator.Gateway.Web;

/// <summary>The JSON of all that the page needs, and that no scan changes.</summary>
internal static class PlantMessage
{
    public static byte[] Of(Plant plant, GatewaySettings settings, bool isDemo)
    {
        using var writer = new MessageWriter();
        var json = writer.Json;
        writer.Begin(plant.Name);
        json.WriteNumber("run", RunOf(plant));
        json.WriteBoolean("demo", isDemo);
        json.WriteBoolean("diagram", plant.Equipment is not null);
        WriteNumbers(json, plant, settings);
        WriteLists(json, plant);
        return writer.End().ToArray();
    }

    public static void WriteNumbers(Utf8JsonWriter json, Plant plant, GatewaySettings settings)
    {
        json.WriteNumber("scan", settings.Scan.TotalSeconds);
        json.WriteNumber("every", (settings.Stride * settings.Scan).TotalSeconds);
        json.WriteNumber("alarms", plant.Alarms.DistinctBy(alarm => alarm.Of).Count());
    }

    public static void WriteLists(Utf8JsonWriter json, Plant plant)
    {
        var values = new PlantValues(plant);
        json.WriteObjects("tags", plant.Tags.Where(tag => tag.Meter.Installed), tag =>
        {
            json.WriteString("name", tag.Name);
            json.WriteString("unit", tag.Unit.Symbol);
            json.WriteString("description", tag.Description);
            json.WriteBoolean("contact", values.IsContact(values.Find(tag.Name)!));
        });
        json.WriteObjects("results", values.All[plant.Tags.Length..], result =>
        {
            json.WriteString("name", result.Name);
            json.WriteString("unit", result.Unit.Symbol);
            json.WriteString("part", values.PlaceOf(result)?.Part.Name);
        });
        json.WriteObjects("parts", values.Parts, part =>
        {
            var signal = values.RunSignalOf(part);
            json.WriteString("name", part.Name);
            json.WriteString("runs", signal?.Value.Name);
            json.WriteBoolean("by_contact", signal?.IsContact == true);
        });
        json.WriteObjects("main", MainResults.Of(plant, values), card => WriteCard(json, card));
        if (plant.Drum is { } drum)
            WriteDrum(json, drum, values);
    }

    /// <summary>Changes when the gateway starts or reloads, so that a page knows to fetch the plant again.</summary>
    public static int RunOf(Plant plant) => HashCode.Combine(RuntimeHelpers.GetHashCode(plant));

    private static void WriteCard(Utf8JsonWriter json, ResultCard card)
    {
        json.WriteString("title", card.Title);
        json.WriteObjects("rows", card.Rows, row =>
        {
            json.WriteString("name", row.Name);
            json.WriteString("label", row.Label);
        });
    }

    private static void WriteDrum(Utf8JsonWriter json, DrumModel drum, PlantValues values)
    {
        json.WriteStartObject("drum");
        json.WriteString("part", PartOf(drum, values));
        json.WriteNumber("rings", drum.Rings);
        json.WriteNumber("radius", drum.InnerRadius);
        json.WriteBoolean("has_level", drum.Level is not null);
        json.WriteBoolean("has_limits", drum.Limits.Bands.Any(band => band.IsSet));
        json.WriteObjects("thermocouples", drum.Thermocouples, sensor =>
        {
            json.WriteString("tag", values.All[sensor.Meter].Name);
            json.WriteNumber("angle", sensor.Angle);
            json.WriteNumber("depth", sensor.Depth);
        });
        json.WriteEndObject();
    }

    /// <summary>The part whose wall it is: the only drum, or the one whose pressure it takes.</summary>
    private static string? PartOf(DrumModel drum, PlantValues values) =>
        values.Parts.OfType<Drum>().ToArray() is [var only] ? only.Name
        : drum.PressureMeter is { } pressure ? values.PlaceOf(values.All[pressure])?.Part.Name
        : null;
}
