using System.Text.Json.Nodes;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Released;

/// <summary>The files that release 3679460 read and wrote.</summary>
internal static class Release
{
    public static string PathOf(string name) =>
        Path.Combine(Repository.Root, "tests", "stored", "release-3679460", name);

    public static string Plant(string name) => PathOf($"plants/{name}.yaml");

    public static string Readings(string name) => PathOf($"plants/{name}.csv");

    public static string[] Lines(string name) => File.ReadAllLines(PathOf(name));

    public static JsonNode[] Messages(string name) => [.. Lines(name).Select(line => JsonNode.Parse(line)!)];

    /// <summary>A copy of <c>site.yaml</c> that uses a test's own ports and folder.</summary>
    public static string Site(Scratch scratch, int devicePort, int brokerPort) => scratch.Write(
        "site.yaml",
        File.ReadAllText(Plant("site")).Replace(":1502\"", $":{devicePort}\"").Replace(":1883\"", $":{brokerPort}\""));

    /// <summary>What today's program prints for a command that must succeed.</summary>
    public static string[] PrintedToday(params string[] arguments)
    {
        var call = Invocation.Of(arguments);
        Assert.True(call.ExitCode == 0, call.Error);
        return call.Out.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }
}
