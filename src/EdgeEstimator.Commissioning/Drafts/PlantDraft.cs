using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Commissioning.Drafts;

/// <summary>Writes a plant file around drafted tags.</summary>
internal static class PlantDraft
{
    /// <param name="path">Of the export, or of its folder.</param>
    public static string OfExport(string path, DraftTag[] tags) => $$"""
        # Drafted from {{YamlEditor.Quoted(Path.GetFileName(path))}}. To finish it:
        #   1. Delete the tags that you do not need, and rename the rest as you like.
        #   2. Give each its unit, such as degC, barg or t/h, and the sigma of its instrument.
        #   3. Set each range to the instrument's span. The sigmas and ranges below are guesses for the usual kind.
        #   4. List your boiler's parts under `equipment`, and give each tag its `measures`.
        #      `edge-estimator init DIR --starter package-boiler` writes an example. Or write equations, as below.
        version: 2
        name: {{NameOf(path)}}

        tags:
        {{DraftTag.Lines(tags)}}

        # model:
        #   constants:
        #     k: { value: 1, fit: true }
        #   equations:
        #     water_balance: { equation: feed = k * steam, sigma: 1%, steady: true }

        """;

    /// <param name="path">Of the register map.</param>
    /// <param name="devices">The entries of that section.</param>
    public static string OfMap(string path, string devices, DraftTag[] tags) => $"""
        # Drafted from {YamlEditor.Quoted(Path.GetFileName(path))}. To finish it:
        #   1. Give each device its address, and run `edge-estimator probe` to see that every register reads rightly.
        #   2. Give each tag the sigma of its instrument, and its reading at a typical load as `nominal`. The sigmas are guesses.
        #   3. List your boiler's parts under `equipment`, and give each tag its `measures`.
        #      `edge-estimator init DIR --map MAP --starter package-boiler` begins that for you.
        version: 2
        name: {NameOf(path)}

        devices:
        {devices}

        tags:
        {DraftTag.Lines(tags.Select(WithoutPlace).ToArray())}

        """;

    // With no equipment there is nothing for it to name yet.
    private static DraftTag WithoutPlace(DraftTag tag) =>
        tag.Measures is { } place ? (tag with { Measures = null }).Noting($"measures: {YamlEditor.Word(place)}") : tag;

    private static string NameOf(string path) => DraftTag.NamesFor([Path.GetFileNameWithoutExtension(path)])[0];
}
