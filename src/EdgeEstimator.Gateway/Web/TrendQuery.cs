using System.Diagnostics;
using System.Text.Json;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Outgoing;
using EdgeEstimator.Gateway.Snapshots;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Units;
using Microsoft.AspNetCore.Http;

namespace EdgeEstimator.Gateway.Web;

/// <summary>One tag or result over a time, from the history and from what is not on disk yet.</summary>
internal sealed class TrendQuery(Plant plant, string dataDirectory, Outbox outbox)
{
    private const int UsualPoints = 400, MostPoints = 2000, MostAtOnce = 3;

    private static readonly TimeSpan LongestSearch = TimeSpan.FromSeconds(5);

    private readonly ScanField[] fields = [.. ScanFields.Tags(plant), .. ScanFields.Results(plant)];
    private readonly HistoryDecoder decoder = new(plant);
    private int running;

    public async Task AnswerAsync(HttpContext context)
    {
        var query = context.Request.Query;
        var field = Array.Find(fields, field => field.Heading == query["tag"]);
        var until = query.ContainsKey("to") ? TimeArgument.Parse(query["to"].ToString()) : DateTimeOffset.UtcNow;
        var from = query.ContainsKey("from") ? TimeArgument.Parse(query["from"].ToString()) : until?.AddHours(-1);
        int points = !query.ContainsKey("points") ? UsualPoints : int.TryParse(query["points"], out int wanted) ? wanted : 0;
        string? mistake = field is null ? "Give 'tag' the name of a tag or a result, as in the headings of 'export': such as drum.delta."
            : !(from < until) ? "Give 'from' and 'to' in order, each as 2026-02-13T06:00Z or as an age such as 8h."
            : points is < 1 or > MostPoints ? $"Give 'points' a whole number from 1 to {MostPoints}."
            : null;
        try
        {
            if (Interlocked.Increment(ref running) > MostAtOnce)
            {
                await Routes.RefuseAsync(context, StatusCodes.Status503ServiceUnavailable, "Other trends are being read. Try again.");
            }
            else if (mistake is not null)
            {
                await Routes.RefuseAsync(context, StatusCodes.Status400BadRequest, mistake);
            }
            else
            {
                await Routes.SendAsync(
                    context, "application/json", await Task.Factory.StartNew(() => Answer(field!, from!.Value, until!.Value, points), TaskCreationOptions.LongRunning));
            }
        }
        finally
        {
            Interlocked.Decrement(ref running);
        }
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<PublishedNumber> numbers)
    {
        json.WriteStartArray(name);
        foreach (var number in numbers)
            json.WriteRawValue(number.Text ?? "null");
        json.WriteEndArray();
    }

    private byte[] Answer(ScanField field, DateTimeOffset from, DateTimeOffset to, int points)
    {
        long began = Stopwatch.GetTimestamp(), next = from.ToUnixTimeMilliseconds(), until = to.ToUnixTimeMilliseconds(), step = (until - next + points - 1) / points;
        var rows = new List<(long Time, PublishedValue Point)>();
        var unstored = outbox.Unstored();
        bool isWhole = true;
        void Take(IEnumerable<ScanRecord> records)
        {
            foreach (var record in records.TakeWhile(_ => isWhole &= Stopwatch.GetElapsedTime(began) < LongestSearch)
                .Where(record => record.Time >= next && record.Time < until))
            {
                rows.Add((record.Time, field.In(decoder.SnapshotOf(record))));
                next = record.Time + step;
            }
        }

        bool isStored = TryStored(history => Take(history.Spaced(next, until, step)));
        Take(unstored);

        using var writer = new MessageWriter();
        writer.Begin(plant.Name);
        writer.Json.WriteString("tag", field.Heading);
        writer.Json.WriteString("unit", field.Unit);
        writer.Json.WriteBoolean("complete", isWhole && isStored);
        writer.Json.WriteNumber("step", step / 1000.0);
        writer.Names("time", rows.Select(row => MessageWriter.TimeText(DateTimeOffset.FromUnixTimeMilliseconds(row.Time))!));
        WriteNumbers(writer.Json, "raw", rows.Select(row => row.Point.Raw));
        WriteNumbers(writer.Json, "value", rows.Select(row => row.Point.Value));
        WriteNumbers(writer.Json, "sigma", rows.Select(row => row.Point.Sigma));
        writer.Names("quality", rows.Select(row => row.Point.Quality));
        return writer.End().ToArray();
    }

    private bool TryStored(Action<HistoryReader> read)
    {
        try
        {
            using var history = new HistoryReader(Path.Combine(dataDirectory, Database.FileName));
            read(history);
            return true;
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            return false;
        }
    }
}
