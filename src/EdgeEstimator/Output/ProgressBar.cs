using System.Diagnostics;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Output;

/// <summary>One line on a screen's standard error, for a job that turns out to be long. It is wiped at the end.</summary>
internal sealed class ProgressBar(Terminal terminal, bool isWanted = true) : IDisposable
{
    private const int Width = 24;

    private static readonly TimeSpan FirstAfter = TimeSpan.FromMilliseconds(500), Every = TimeSpan.FromMilliseconds(200);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan due = FirstAfter;
    private int shown;

    public string Label { get; set; } = "reading";

    public void Show(double share)
    {
        if (!isWanted || !terminal.ErrorIsScreen || clock.Elapsed < due)
            return;
        due = clock.Elapsed + Every;
        share = Math.Clamp(share, 0, 1);
        string line = $"{Label} [{new string('#', (int)(Width * share)),-Width}] {100 * share,3:0}%".PadRight(shown);
        terminal.Error.Write($"\r{line}");
        shown = line.Length;
    }

    public void Warn(Problem problem)
    {
        Dispose();
        terminal.Warn(problem);
    }

    public void Say(string line)
    {
        Dispose();
        terminal.Error.WriteLine(line);
    }

    public void Dispose()
    {
        if (shown > 0)
            terminal.Error.Write($"\r{new string(' ', shown)}\r");
        shown = 0;
    }
}
