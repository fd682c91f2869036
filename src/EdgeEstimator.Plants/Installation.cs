namespace EdgeEstimator.Plants;

/// <summary>All that one plant file holds: a plant, and the settings of the gateway that serves it.</summary>
internal sealed record Installation(Plant Plant, GatewaySettings Settings);
