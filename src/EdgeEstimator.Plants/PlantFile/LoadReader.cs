using EdgeEstimator.Estimation.Placement;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Plants.PlantFile;

/// <summary>The <c>loads</c> section: the operating points that <c>place</c> weighs.</summary>
internal static class LoadReader
{
    /// <summary>With no section, the nominal values alone.</summary>
    public static OperatingPoint[] Read(Setting loads, TagReader tags)
    {
        double[] nominal = [.. tags.Tags.Select(tag => tag.Meter.Nominal ?? double.NaN)];
        Setting[] entries = [.. loads.Entries()];
        if (entries.Length > Planner.MostLoads)
            return loads.Refuse<OperatingPoint[]>($"there are more than {Planner.MostLoads}. Merge those that are close.") ?? [];
        return entries.Length == 0 ? [new OperatingPoint("nominal", 1, nominal)] : [.. entries.Select(load =>
        {
            load.CheckLabel(load.Key);
            load.HasKeys("weight", "values");
            double[] values = load["values"].IsGiven ? [.. nominal.Select(_ => double.NaN)] : nominal;
            foreach (var value in load["values"].Entries())
            {
                if (value.KeyAsValue.OneOf(tags.Indexes, "tag") is { } tag)
                    values[tag] = tags.Tags[tag].Unit.ToBase(value.Required("a reading").Number(-1e20, 1e20, "Give the reading at this load.") ?? 0);
            }

            return new OperatingPoint(load.Key, load["weight"].Percentage() is > 0 and var share ? share : load["weight"].Required("0.5").Positive() ?? 1, values);
        })];
    }
}
