using EdgeEstimator.Gateway.Web;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Diagram.Layout;

namespace EdgeEstimator.Gateway.Messages;

/// <summary>
/// The retained message on <c>topic/description</c>: what is needed to show the plant from afar. One plant file always
/// gives the same bytes.
/// </summary>
internal static class PlantDescription
{
    /// <summary>Some brokers take 128 kB, with the topic and the header.</summary>
    public const int MostBytes = 120_000;

    // Laying out a larger plant would hold up the start of a small computer.
    private const int MostPartsDrawn = 60;

    // In pixels. It is what the page asks for on a laptop's screen.
    private const int DrawingWidth = 1800;

    /// <summary>One that would be too large does without the drawing, and then without the lists.</summary>
    public static byte[] Of(Plant plant, GatewaySettings settings)
    {
        if (Write(plant, settings, hasLists: true, drawing: null) is not { Length: <= MostBytes } plain)
            return Write(plant, settings, hasLists: false, drawing: null);
        if (plant.Equipment is not { } equipment || equipment.Flowsheet.Parts.Length > MostPartsDrawn)
            return plain;
        var layout = new PlantLayout(equipment, Look.Live);
        byte[] drawing = PackedDrawing.Pack(DiagramRoute.Draw(plant, layout, DrawingWidth));
        return Write(plant, settings, hasLists: true, drawing) is { Length: <= MostBytes } drawn ? drawn : plain;
    }

    private static byte[] Write(Plant plant, GatewaySettings settings, bool hasLists, byte[]? drawing)
    {
        using var writer = new MessageWriter();
        writer.Begin(plant.Name);
        PlantMessage.WriteNumbers(writer.Json, plant, settings);
        if (hasLists)
            PlantMessage.WriteLists(writer.Json, plant);
        if (drawing is not null)
            writer.Json.WriteBase64String("drawing", drawing);
        return writer.End().ToArray();
    }
}
