using System.Threading.Channels;
using EdgeEstimator.Gateway.Messages;
using Microsoft.Extensions.Logging;

namespace EdgeEstimator.Output;

/// <summary>Results and log lines of a running gateway. They are written on another thread, so a stalled terminal never holds up a scan.</summary>
internal sealed class LiveOutput : ILogger, IAsyncDisposable
{
    private const int MostLinesWaiting = 10_000;

    private readonly Channel<(TextWriter To, string Text)> lines =
        Channel.CreateBounded<(TextWriter, string)>(new BoundedChannelOptions(MostLinesWaiting) { FullMode = BoundedChannelFullMode.DropWrite });

    private readonly Terminal terminal;
    private readonly IScanPrinter? printer;
    private readonly Task writing;
    private volatile string? outTrouble, errorTrouble;

    public LiveOutput(Terminal terminal, OutputFormat format)
    {
        this.terminal = terminal;
        printer = format == OutputFormat.Table ? null : IScanPrinter.ForData(format, WriteResult, isLive: true);
        writing = Task.Factory.StartNew(WriteLines, TaskCreationOptions.LongRunning);
    }

    public bool IsForPeople => printer is null;

    /// <summary>Null while lines are being written.</summary>
    public string? Trouble => lines.Reader.Count >= MostLinesWaiting
        ? "the program's output is not being read, so lines are lost; scans are still stored and published"
        : outTrouble ?? errorTrouble;

    /// <summary>Text for a person, kept off standard output when that carries data.</summary>
    public void Say(string text) => lines.Writer.TryWrite((IsForPeople ? terminal.Out : terminal.Error, text));

    public void Announce(string text) => Say(Dated(text));

    public void OnScan(in Scan scan, IReadOnlyList<ScanEvent> events)
    {
        printer?.Print(scan);
        foreach (var change in events.Where(change => change.IsNotable))
            Announce($"{change.Label}: {change.Text(scan)}");
    }

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        lines.Writer.TryWrite((terminal.Error, Dated($"{(logLevel >= LogLevel.Warning ? "warning: " : "")}{formatter(state, exception)}")));

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public async ValueTask DisposeAsync()
    {
        printer?.Finish();
        printer?.Dispose();
        lines.Writer.Complete();
        await writing;
    }

    private static string Dated(string text) => $"{DateTime.Now:HH:mm:ss} {text}";

    private void WriteResult(string text) => lines.Writer.TryWrite((terminal.Out, text));

    private void WriteLines()
    {
        foreach (var (to, text) in lines.Reader.ReadAllAsync().ToBlockingEnumerable())
        {
            if (to == terminal.Out)
                outTrouble = TryWrite(to, text, "standard output");
            else
                errorTrouble = TryWrite(to, text, "the log");
        }
    }

    /// <returns>The trouble, if there is one.</returns>
    private static string? TryWrite(TextWriter to, string text, string name)
    {
        try
        {
            to.WriteLine(text);
            to.Flush();
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return $"{name} cannot be written ({failure.GetBaseException().Message.TrimEnd('.')}); "
                + "scans are still stored and published";
        }
    }
}
