using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.History;

public sealed class AnyExportTests : IDisposable
{
    private const int Exports = 280;

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    /// <summary>
    /// Only a form that leaves something open has an answer, so a reader that refuses any other fails.
    /// </summary>
    [Fact]
    public void A_table_in_any_form_is_read_exactly_or_refused_with_the_flag_that_settles_it()
    {
        int unasked = 0;
        List<string> failures = [];
        for (int seed = 0; seed < Exports; seed++)
        {
            var export = new RandomExport(seed);
            string[] files = export.WriteTo(Path.Combine(desk.Folder, $"{seed}"));
            var (call, flags) = ReplayAnswering(files, export.Answers());
            unasked += flags.Length == 0 ? 1 : 0;
            string read = call.ExitCode == 0 ? Desk.Shown(call) : call.Error;
            if (read == export.Expected && export.IsInPlantUnits)
                read = ReadByDraft([.. files, .. flags]);
            if (read != export.Expected)
                failures.Add($"Seed {seed} ({export}) gave {read}");
        }

        Assert.True(failures.Count == 0, $"{failures.Count} failed.\n{string.Join('\n', failures.Take(12))}");
        Assert.InRange(unasked, Exports / 3, 2 * Exports / 3);
    }

    private (Invocation Call, string[] Flags) ReplayAnswering(string[] files, List<string[]> answers)
    {
        string[] flags = [];
        while (true)
        {
            var call = desk.Replay([.. files, .. flags]);
            string question = call.ExitCode == 2 ? call.Error.TrimEnd().Split('\n')[^1] : "";
            if (answers.Find(answer => question.Split(' ', ',', '.').Contains(answer[0])) is not { } asked)
                return (call, flags);
            answers.Remove(asked);
            flags = [.. flags, .. asked];
        }
    }

    /// <summary>The draft must have just the two tags, in whatever order the files do.</summary>
    private string ReadByDraft(string[] arguments)
    {
        string folder = Path.Combine(desk.Folder, Path.GetRandomFileName()), draft = Path.Combine(folder, "plant.yaml");
        if (Invocation.Of(["init", folder, "--from", .. arguments]) is { ExitCode: not 0 } refusal)
            return $"init: {refusal.Error}";
        var lines =
            File.ReadAllLines(draft).Where(line => line.StartsWith("  ")).OrderBy(line => line.Contains("T_steam"));
        File.WriteAllLines(draft, ["version: 2", "name: draft", "tags:", .. lines]);
        var call = Invocation.Of(["replay", draft, .. arguments, "--format", "jsonl"]);
        return call.ExitCode == 0 ? Desk.Shown(call) : $"by the draft: {call.Error}";
    }
}
