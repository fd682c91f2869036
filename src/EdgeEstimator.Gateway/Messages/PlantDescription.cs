using EdgeEstimator.Gateway.Web;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Messages;

/// <summary>The retained message on <c>topic/description</c>: what is needed to show the plant from afar.</summary>
internal static class PlantDescription
{
    public static byte[] Of(Plant plant, GatewaySettings settings) =>
        PlantMessage.Of(plant, settings, isDemo: false);
}
