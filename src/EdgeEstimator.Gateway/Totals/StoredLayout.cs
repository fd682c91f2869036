using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Gateway.Totals;

/// <summary>What a tally's sums are stored under. They are in the units of the equations.</summary>
/// <param name="Weight">For a weighted mean, the value that weights it, and that value's unit.</param>
internal sealed record TallyKey(string Name, string Kind, string? Unit, (string Name, string? Unit)? Weight = null)
{
    private const string By = " by ", In = " in ";

    public string Text =>
        $"{Name}\t{Kind}\t{Unit}" + (Weight is { } weight ? $"{By}{weight.Name}{In}{weight.Unit}" : "");

    public static TallyKey Parse(string text)
    {
        string[] parts = [.. text.Split('\t'), "", ""];
        string unit = parts[2];
        int by = unit.IndexOf(By, StringComparison.Ordinal), last = unit.LastIndexOf(In, StringComparison.Ordinal);
        return by < 0 || last < by + By.Length
            ? new TallyKey(parts[0], parts[1], unit)
            : new TallyKey(parts[0], parts[1], unit[..by], (unit[(by + By.Length)..last], unit[(last + In.Length)..]));
    }
}

/// <summary>The way from the tallies of a stored slot to today's, through changes of name and of unit.</summary>
internal sealed class StoredLayout
{
    private readonly int tallies;

    // For each stored tally. Null if today's plant has no such figure.
    private readonly Match?[] matches;

    public StoredLayout(string keys, TallyKey[] today, Plant plant)
    {
        tallies = today.Length;
        var units = new StoredUnits(plant.Units);
        var places = today.Index().ToDictionary(key => (key.Item.Name, key.Item.Kind), key => key.Index);
        double? Factor(string? stored, string? now) =>
            units.Conversion(stored, now) is { Offset: 0 } unit ? unit.Factor : null;
        Match? MatchOf(TallyKey stored)
        {
            if (!places.TryGetValue((stored.Name, stored.Kind), out int place)
                && !places.TryGetValue((plant.Renames.Current(stored.Name), stored.Kind), out place))
            {
                return null;
            }

            double? ofWeight = (stored.Weight, today[place].Weight) switch
            {
                (null, null) => 1,
                ({ } was, { } now) when plant.Renames.Current(was.Name) == now.Name => Factor(was.Unit, now.Unit),
                _ => null,
            };
            return (Factor(stored.Unit, today[place].Unit), ofWeight) is ({ } value, { } weight)
                ? new Match(place, value, weight)
                : null;
        }

        matches = [.. keys.Split('\n').Select(TallyKey.Parse).Select(MatchOf)];
    }

    public int Count => matches.Length;

    /// <summary>In the order and the units of today's tallies.</summary>
    public Sums[] Restate(Sums[] stored)
    {
        Sums[] restated = [.. Enumerable.Repeat(new Sums(), tallies)];
        foreach (var (match, sums) in matches.Zip(stored))
        {
            if (match is not var (place, value, weight))
                continue;
            restated[place] = sums with
            {
                Amount = value * weight * sums.Amount,
                Sigma = value * weight * sums.Sigma,
                Weight = weight * sums.Weight,
                Least = value * sums.Least,
                Most = value * sums.Most,
            };
        }

        return restated;
    }

    private sealed record Match(int Place, double ValueFactor, double WeightFactor);
}
