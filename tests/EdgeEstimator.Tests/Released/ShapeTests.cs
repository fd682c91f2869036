using System.Text.Json.Nodes;

namespace EdgeEstimator.Tests.Released;

public sealed class ShapeTests
{
    [Theory]
    [InlineData("""{ "a": { "b": 2, "new": 1 }, "list": ["y"], "unknown": 3 }""", null)]
    [InlineData("""{ "a": { }, "list": ["y"], "unknown": null }""", ".a.b is gone")]
    [InlineData("""{ "a": { "b": null }, "list": ["y"], "unknown": null }""", ".a.b was Number, and is null")]
    [InlineData("""{ "a": { "b": 1 }, "list": [1], "unknown": null }""", ".list[] was String, and is Number")]
    [InlineData("""{ "a": { "b": 1 }, "list": ["y"] }""", ".unknown is gone")]
    public void A_lost_or_retyped_field_is_noticed_and_an_added_one_is_not(string today, string? loss)
    {
        var released = JsonNode.Parse("""{ "a": { "b": 1 }, "list": ["x"], "unknown": null }""")!;

        Assert.Equal(loss, Shape.Losses([released], [JsonNode.Parse(today)!]).SingleOrDefault());
    }
}
