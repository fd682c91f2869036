using System.IO.Compression;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Screening;

/// <summary>Every column of the healthy histories, as it is and with freezes planted in it.</summary>
public class FreezeHistoryTests
{
    private const int PlantedPerTag = 20;
    private const int GiveUpAfter = 5000;

    [Theory]
    [InlineData("load-follower/history.csv.gz", 1.0)]
    [InlineData("load-follower/later.csv.gz", 1.0)]
    [InlineData("boiler-house/history.csv.gz", 0.85)]
    [InlineData("boiler-house/day.csv.gz", 0.85)]
    [InlineData("coal-unit/history.csv", 0.85)]
    public void No_healthy_reading_is_frozen_and_planted_freezes_are_found(string file, double leastShareFound)
    {
        string[][] table = ReadTable(file);
        var rows = table[1..].Select(cells => (Time: DateTimeOffset.Parse(cells[0]), Cells: cells))
            .OrderBy(row => row.Time).ToArray();
        double[] seconds = [0, .. rows.Zip(rows[1..], (before, row) => (row.Time - before.Time).TotalSeconds)];
        var tags = TagsOf(file);
        var all = new List<int>();
        for (int column = 1; column < table[0].Length; column++)
        {
            string name = table[0][column].Split(' ')[0];
            var tag = Array.Find(tags, tag => tag.Column == name);
            double[] values = [.. rows.Select(row => double.Parse(row.Cells[column]))];
            var delays = tag is null
                ? Delays(Undeclared(name, values), values, seconds)
                : Delays(tag.Meter, [.. values.Select(tag.Unit.ToBase)], seconds);
            Repository.Report($"{name}: {Summary(delays)}");
            all.AddRange(delays);
        }

        Repository.Report($"{file}, {table[0].Length - 1} tags: {Summary(all)}");
        Assert.True(all.Count(delay => delay < GiveUpAfter) >= leastShareFound * all.Count, Summary(all));
    }

    /// <summary>Runs through the healthy values, and at even intervals sticks a copy of the watch.</summary>
    private static List<int> Delays(Meter meter, double[] values, double[] seconds)
    {
        var watch = new FreezeWatch();
        var delays = new List<int>();
        int interval = (values.Length / (PlantedPerTag + 1)) + 1;
        for (int row = 0; row < values.Length; row++)
        {
            var reading = new Reading(values[row]);
            if (watch.IsFrozen(meter, reading, seconds[row]))
                Assert.Fail($"{meter.Name} is frozen in row {row}");

            // A line that is shut cannot be seen to stick.
            if (row == 0 || row % interval != 0 || Math.Abs(reading.Value) < 1e-9)
                continue;
            var stuck = watch;
            int delay = 1;
            while (delay < GiveUpAfter && !stuck.IsFrozen(meter, reading, seconds[row]))
                delay++;
            delays.Add(delay);
        }

        return delays;
    }

    private static string Summary(List<int> delays)
    {
        int[] found = [.. delays.Where(delay => delay < GiveUpAfter).Order()];
        return $"{found.Length} of {delays.Count} found" + (found.Length == 0
            ? ""
            : $", half in {found[found.Length / 2]} rows and nine in ten in {found[found.Length * 9 / 10]}");
    }

    /// <summary>A column that no plant file describes is taken as a meter of 1 % with no range.</summary>
    private static Meter Undeclared(string name, double[] values) =>
        new(name, new Accuracy(0.01 * values.Max(Math.Abs))) { Rest = 0 };

    private static Tag[] TagsOf(string file)
    {
        string path = file.StartsWith("coal-unit")
            ? Repository.Example("coal-unit/draft.yaml")
            : Repository.Reference($"{Path.GetDirectoryName(file)}/plant.yaml");
        return PlantReader.Parse(File.ReadAllText(path), path).Tags;
    }

    private static string[][] ReadTable(string file)
    {
        using var stream = File.OpenRead(Repository.Reference(file));
        using var text = new StreamReader(
            file.EndsWith(".gz") ? new GZipStream(stream, CompressionMode.Decompress) : stream);
        string[] lines = text.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return [.. lines.Select(line => line.Trim().Split(','))];
    }
}
