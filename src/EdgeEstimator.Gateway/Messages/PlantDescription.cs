using System.Runtime.CompilerServices;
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

    // The description is sent on each connection, but a plant is laid out only once.
    private static readonly ConditionalWeakTable<Plant, byte[]> Drawings = [];

    /// <summary>One that would be too large does without the drawing, and then without the lists.</summary>
    public static byte[] Of(Plant plant, GatewaySettings settings)
    {
        if (Write(plant, settings, hasLists: true, drawing: null) is not { Length: <= MostBytes } plain)
            return Write(plant, settings, hasLists: false, drawing: null);
        if (plant.Equipment is not { } equipment || equipment.Flowsheet.Parts.Length > MostPartsDrawn)
            return plain;
        byte[] drawing = Drawings.GetValue(plant, DrawAndTidy);
        return Write(plant, settings, hasLists: true, drawing) is { Length: <= MostBytes } drawn ? drawn : plain;
    }

    private static byte[] DrawAndTidy(Plant plant)
    {
        byte[] drawing = PackedDrawing.Pack(
            DiagramRoute.Draw(plant, new PlantLayout(plant.Equipment!, Look.Live), DrawingWidth));

        // The layout leaves some 15 MB of garbage, and the collector would keep that memory for good.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return drawing;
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
