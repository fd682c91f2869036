using System.Diagnostics;
using System.Text.RegularExpressions;

namespace EdgeEstimator.Plants;

/// <summary>Where a password is kept. It is read only when it is needed, so no setting can show it.</summary>
/// <param name="EnvironmentFile">The file from which the service's unit takes its variables.</param>
internal sealed partial record Secret(string? File, string? Variable, string? EnvironmentFile = null)
{
    /// <summary>
    /// A process keeps the variables that it started with, so a later change is read from their file.
    /// </summary>
    public string? FromVariable => Environment.GetEnvironmentVariable(Variable!) is { } given
        ? (HasFileChanged ? InEnvironmentFile() : null) ?? given
        : InEnvironmentFile();

    private bool HasFileChanged
    {
        get
        {
            using var process = Process.GetCurrentProcess();
            return System.IO.File.Exists(EnvironmentFile)
                && System.IO.File.GetLastWriteTime(EnvironmentFile) > process.StartTime;
        }
    }

    /// <exception cref="IOException">It is not there. The message says where it was looked for.</exception>
    public string Read() => File is not null
        ? System.IO.File.ReadLines(File).FirstOrDefault() ?? ""
        : FromVariable ?? throw new IOException("the environment variable that 'password_env' names is not set");

    /// <summary>As systemd reads a value that is on one line.</summary>
    private static string Unquoted(string value) => value switch
    {
        ['\'', .. var literal, '\''] => literal,
        ['"', .. var quoted, '"'] => EscapeInQuotes().Replace(quoted, "$1"),
        _ => AnyEscape().Replace(value, "$1"),
    };

    [GeneratedRegex("""\\(["\\`$])""")]
    private static partial Regex EscapeInQuotes();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex AnyEscape();

    private string? InEnvironmentFile()
    {
        try
        {
            var lines = System.IO.File.Exists(EnvironmentFile) ? System.IO.File.ReadLines(EnvironmentFile) : [];
            string[]? setting = lines.Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
                .LastOrDefault(parts => parts.Length == 2 && parts[0] == Variable);
            return setting is null ? null : Unquoted(setting[1]);
        }
        catch (Exception closed) when (closed is IOException or UnauthorizedAccessException)
        {
            // Only root may be able to read it.
            return null;
        }
    }
}
