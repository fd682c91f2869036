using System.Diagnostics;
using System.Text.Json;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Gateway.Outgoing;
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
    private static readonly string[] Keys = ["raw", "value", "sigma", "quality"];

    private int running;

    public async Task AnswerAsync(HttpContext context)
    {
        var query = context.Request.Query;
        var field = ScanFields.All(plant)
            .FirstOrDefault(field => field.Path is [_, _, "value"] or ["drum", not "alarms"] && field.Heading == query["tag"]);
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

    // The drum has plain numbers too, and keeps the sigma of its delta beside them.
    private static ScanField PartOf(ScanField field, string key) => (field.Path, key) switch
    {
        ([_, _], "value") => field,
        ([_, not "delta"], _) => field with { Path = [] },
        _ => field.Beside(key),
    };

    private byte[] Answer(ScanField field, DateTimeOffset from, DateTimeOffset to, int points)
    {
        long began = Stopwatch.GetTimestamp(), next = from.ToUnixTimeMilliseconds(), until = to.ToUnixTimeMilliseconds(), step = (until - next + points - 1) / points;
        var (rows, unstored, isWhole) = (new List<(long Time, JsonElement[] Cells)>(), outbox.Unstored(), true);
        void Take(IEnumerable<ScanRecord> records)
        {
            foreach (var record in records.TakeWhile(_ => isWhole &= Stopwatch.GetElapsedTime(began) < LongestSearch)
                .Where(record => record.Time >= next && record.Time < until))
            {
                using var document = JsonDocument.Parse(record.Scan);
                var scan = new StoredScan(document.RootElement);
                rows.Add((record.Time,
                    [.. Keys.Select(key => scan.Find(PartOf(field, key)) is { ValueKind: not JsonValueKind.Undefined } cell ? cell.Clone() : default)]));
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
        foreach (var (column, key) in Keys.Index())
        {
            writer.Json.WriteStartArray(key);
            foreach (var cell in rows.Select(row => row.Cells[column]))
                writer.Json.WriteRawValue(cell.ValueKind == JsonValueKind.Undefined ? "null" : cell.GetRawText());
            writer.Json.WriteEndArray();
        }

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
