using EdgeEstimator.Plants.Values;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Plants.PlantFile;

/// <summary>The <c>sparkplug</c> section under <c>mqtt</c>.</summary>
internal static class SparkplugReader
{
    /// <summary>All but the deadbands of single values, which need the model.</summary>
    public static SparkplugSettings? Read(Setting sparkplug, string safeName, bool isThin)
    {
        if (!sparkplug.HasKeys("group", "node", "primary_host", "proof", "by_exception", "deadband", "deadbands"))
            return null;
        bool hasDeadband = sparkplug["deadband"].IsGiven || sparkplug["deadbands"].IsGiven;
        bool isByException = sparkplug["by_exception"].Flag() ?? (isThin || hasDeadband);
        if (hasDeadband && !isByException)
            sparkplug["by_exception"].Error("without it the deadbands would go unused. Remove this line, or those.");

        string group = TopicLevel(sparkplug["group"].Required("my-site")) ?? "";
        string node = TopicLevel(sparkplug["node"]) ?? safeName;
        return new SparkplugSettings(group, node, TopicLevel(sparkplug["primary_host"]))
        {
            Proof = sparkplug["proof"].Choice<DeliveryProof>() ?? DeliveryProof.Auto,
            IsByException = isByException,
            Deadband = sparkplug["deadband"].Number(0, 100, "Give it in sigmas, from 0 to 100, such as 0.5.")
                ?? SparkplugSettings.UsualDeadband,
        };
    }

    public static GatewaySettings AddDeadbands(GatewaySettings settings, Setting root, PlantValues values)
    {
        if (settings.Mqtt is not { Sparkplug: { } node } mqtt)
            return settings;
        var deadbands = new Dictionary<string, double>();
        foreach (var entry in root["mqtt"]["sparkplug"]["deadbands"].Entries())
        {
            double? size = entry.Required("0.5").Number(0, 1e20, "Give zero or more, in the value's own unit.");
            if (values.Read(entry.KeyAsValue) is { } value && size is not null)
                deadbands[value.Name] = size.Value;
        }

        return settings with { Mqtt = mqtt with { Sparkplug = node with { Deadbands = deadbands } } };
    }

    private static string? TopicLevel(Setting name) => name.Label() is var text && text.ContainsAny('+', '#', '/')
        ? name.Refuse<string>("it becomes one level of a topic. Leave out +, # and /.")
        : text;
}
