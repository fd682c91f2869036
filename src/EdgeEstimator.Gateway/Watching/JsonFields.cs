using System.Text.Json;
using EdgeEstimator.Estimation.Results;

namespace EdgeEstimator.Gateway.Watching;

/// <summary>Reads the fields of a clean message. What is absent reads as null, NaN, false or empty.</summary>
internal static class JsonFields
{
    public static JsonElement Field(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var value) ? value : default;

    public static bool Has(this JsonElement parent, string name) =>
        parent.Field(name).ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public static string? Text(this JsonElement parent, string name) =>
        parent.Field(name) is { ValueKind: JsonValueKind.String } value ? value.GetString() : null;

    public static double Number(this JsonElement parent, string name) =>
        parent.Field(name) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : double.NaN;

    public static bool IsTrue(this JsonElement parent, string name) =>
        parent.Field(name).ValueKind == JsonValueKind.True;

    public static DateTimeOffset? Time(this JsonElement parent, string name) =>
        parent.Has(name) ? parent.Field(name).GetDateTimeOffset() : null;

    public static Estimate Estimate(this JsonElement parent) => new(parent.Number("value"), parent.Number("sigma"));

    public static IEnumerable<JsonElement> Items(this JsonElement parent, string name) =>
        parent.Field(name) is { ValueKind: JsonValueKind.Array } list ? list.EnumerateArray() : [];

    public static string[] Texts(this JsonElement parent, string name) =>
        [.. parent.Items(name).Select(item => item.GetString()!)];

    public static IEnumerable<JsonProperty> Named(this JsonElement parent, string name) =>
        parent.Field(name) is { ValueKind: JsonValueKind.Object } entries ? entries.EnumerateObject() : [];
}
