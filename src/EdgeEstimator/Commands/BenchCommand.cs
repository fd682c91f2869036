using System.CommandLine;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Output;
using EdgeEstimator.Plants;
using EdgeEstimator.Simulation;
using MathNet.Numerics.Statistics;

namespace EdgeEstimator.Commands;

internal static class BenchCommand
{
    private const int MostBadMeters = 10, MostTimings = 200_000, LeastTimings = 10, MostReadings = 200_000;

    // Half of each period is left for polling, publishing and the rest of the machine.
    private const double Headroom = 2;

    private static readonly double[] Periods = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 30_000, 60_000];

    public static Command Create(Terminal terminal)
    {
        var (path, format) = (Shared.PlantArgument(), Shared.FormatOption());
        var duration = Shared.DurationOption("--duration", "How long to measure for; by default 4s.");
        var command = new Command("bench", "Time the estimator on this machine, and say what scan rate it can hold.") { path, duration, format };
        command.SetAction(call =>
        {
            var (plant, settings) = Shared.LoadInstallation(call.GetRequiredValue(path), terminal);
            var timings = Measure(plant, settings.Scan, (call.GetValue(duration) ?? TimeSpan.FromSeconds(4)) / 4);
            Print(plant, settings.Scan, timings, call.GetValue(format) ?? OutputFormat.Table, terminal);
        });
        return command;
    }

    private static Timings Measure(Plant plant, TimeSpan scanPeriod, TimeSpan each)
    {
        var (source, rows, series) = (new TestReadings(plant), plant.CreateRowEstimator(), plant.CreateEstimator());
        int count = Math.Clamp(MostReadings / plant.Tags.Length, 50, 5000), badMeters = Math.Clamp(plant.Tags.Length / 3, 1, MostBadMeters);
        Reading[][] sound = source.Rows(count), spoiled = source.Rows(count, badMeters);

        var result = series.Step(sound[0], 0);
        using var writer = new MessageWriter(isLive: true);
        return new Timings(
            Time(sound, each, row => rows.Judge(row)), Time(spoiled, each, row => rows.Judge(row)),
                Time(sound, each, row => series.Step(row, scanPeriod.TotalSeconds)),
            Time(sound, each / 2, _ => ScanMessage.Write(writer, new Scan(plant, 1, DateTimeOffset.UnixEpoch, result))), badMeters,
                rows.Judge(sound[0]).Global.DegreesOfFreedom);
    }

    private static Timing Time(Reading[][] rows, TimeSpan duration, Action<Reading[]> scan)
    {
        // A build that is not native compiles itself as it runs, and needs a while to settle.
        for (var (row, clock) = (0, Stopwatch.StartNew()); clock.Elapsed < (RuntimeFeature.IsDynamicCodeCompiled ? duration : duration / 10); row++)
            scan(rows[row % rows.Length]);

        var (microseconds, count) = (new double[MostTimings], 0);
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        for (long began = Stopwatch.GetTimestamp(),
            last = began; count < LeastTimings || (count < MostTimings && Stopwatch.GetElapsedTime(began, last) < duration); count++)
        {
            scan(rows[count % rows.Length]);
            long now = Stopwatch.GetTimestamp();
            (microseconds[count], last) = (1e6 * (now - last) / Stopwatch.Frequency, now);
        }

        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        return new Timing(microseconds[..count].Median(), microseconds[..count].Average(), microseconds[..count].Quantile(0.99), (double)allocated / count);
    }

    private static void Print(Plant plant, TimeSpan scanPeriod, Timings found, OutputFormat format, Terminal terminal)
    {
        double busy = Math.Max(found.Spoiled.Slowest + Math.Max(0, found.Series.Median - found.Sound.Median), found.Series.Slowest) + found.Message.Median;
        double shortest = Periods.FirstOrDefault(period => period >= Headroom * busy / 1000, Math.Ceiling(Headroom * busy / 1000));
        double bytes = Math.Max(found.Sound.Bytes, Math.Max(found.Spoiled.Bytes, found.Series.Bytes));
        if (format != OutputFormat.Table)
        {
            var record = new RecordTable("plant", "tags", "dof", "reconcile_us", "reconcile_mean_us", "bad_meters", "bad_us", "bad_p99_us", "scan_us", "message_us",
                "bytes_per_scan", "shortest_scan_ms");
            record.Add([plant.Name, plant.Tags.Length, found.DegreesOfFreedom, Math.Round(found.Sound.Median, 2), Math.Round(found.Sound.Mean, 2), found.BadMeters,
                .. new[] { found.Spoiled.Median, found.Spoiled.Slowest, found.Series.Median, found.Message.Median }.Select(time => (object)Math.Round(time, 2)),
                bytes, shortest]);

            // One object, and not a list of one.
            record.Print(terminal, format == OutputFormat.Json ? OutputFormat.Jsonl : format);
            return;
        }

        var table = Tables.Create("Microseconds for", ">Median", ">Mean", ">99th percentile");
        foreach (var (name, timing) in new[] { ("An estimate", found.Sound), ($"The same with {found.BadMeters} bad", found.Spoiled),
            ("A whole scan in a series", found.Series), ("Its message", found.Message) })
        {
            table.Add(false, name, ScanTable.Fixed(timing.Median, "N1"), ScanTable.Fixed(timing.Mean, "N1"), ScanTable.Fixed(timing.Slowest, "N1"));
        }

        terminal.Out.WriteLine($"""
            {terminal.Render(table)}

            {plant.Name} has {plant.Tags.Length} tags and {found.DegreesOfFreedom} degrees of freedom. Estimation allocates {PlainWords.Number(bytes)} bytes a scan.
            This machine can hold 'scan: {shortest}ms', if the devices answer as fast. The plant file's {scanPeriod.TotalMilliseconds}ms is {(scanPeriod.TotalMilliseconds >= shortest ? "within that" : "too short")}.
            """);
    }

    private sealed record Timing(double Median, double Mean, double Slowest, double Bytes);

    private sealed record Timings(Timing Sound, Timing Spoiled, Timing Series, Timing Message, int BadMeters, int DegreesOfFreedom);
}
