using System.Text.Json;
using System.Text.Json.Nodes;

namespace EdgeEstimator.Tests.Released;

/// <summary>The fields of some messages, each with the types that it had in any of them.</summary>
internal sealed class Shape
{
    private readonly Dictionary<string, HashSet<string>> types = [];
    private readonly bool poolsTags;

    private Shape(IEnumerable<JsonNode> messages, bool poolsTags)
    {
        this.poolsTags = poolsTags;
        foreach (var message in messages)
            Add("", message);
    }

    /// <summary>Every released field is still there with its type. Fields may be added, and any may be null.</summary>
    /// <param name="poolsTags">True to let any tag show a field, where that depends on a verdict.</param>
    public static void AssertKept(JsonNode[] released, JsonNode[] today, bool poolsTags = false)
    {
        Assert.NotEmpty(released);
        string[] losses = Losses(released, today, poolsTags);
        Assert.True(losses.Length == 0, string.Join('\n', losses));
    }

    public static string[] Losses(JsonNode[] released, JsonNode[] today, bool poolsTags = false)
    {
        var now = new Shape(today, poolsTags).types;
        var losses = new List<string>();
        foreach (var (path, before) in new Shape(released, poolsTags).types)
        {
            if (!now.TryGetValue(path, out var after))
                losses.Add($"{path} is gone");
            else if (before.Count > 0 && !before.SetEquals(after))
                losses.Add($"{path} was {Listed(before)}, and is {Listed(after)}");
        }

        return [.. losses];
    }

    private static string Listed(HashSet<string> kinds) => string.Join('|', kinds.DefaultIfEmpty("null"));

    private void Add(string path, JsonNode? node)
    {
        types.TryAdd(path, []);
        if (node is null)
            return;
        var kind = node.GetValueKind();
        types[path].Add(kind is JsonValueKind.True or JsonValueKind.False ? "Boolean" : $"{kind}");
        foreach (var (key, member) in node as JsonObject ?? [])
            Add(poolsTags && path == ".tags" ? ".tags.*" : $"{path}.{key}", member);
        foreach (var item in node as JsonArray ?? [])
            Add($"{path}[]", item);
    }
}
