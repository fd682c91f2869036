using EdgeEstimator.Plants.Input;
using nietras.SeparatedValues;

namespace EdgeEstimator.Commissioning.History;

/// <summary>The rows of a delimited file from a given line on, as trimmed and unquoted cells.</summary>
internal sealed class CsvRows : IDisposable
{
    private readonly SepReader reader;
    private readonly string path;
    private int nextLine;

    /// <param name="linesSkipped">Title lines, which need not be valid CSV.</param>
    public CsvRows(TextReader text, char separator, int linesSkipped, string path)
    {
        (this.path, nextLine) = (path, linesSkipped + 1);
        for (int line = 0; line < linesSkipped; line++)
            text.ReadLine();
        var options = new SepReaderOptions(Sep.New(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.Outer,
        };
        reader = Guarded(() => options.From(text));
    }

    public int Line { get; private set; }

    public int Count => reader.Current.ColCount;

    /// <summary>True if a quote made the row run over a line end.</summary>
    public bool SpansLines => reader.Current.Span.ContainsAny('\n', '\r');

    public bool IsBlank => LastFilled < 0;

    public int LastFilled
    {
        get
        {
            int column = Count - 1;
            while (column >= 0 && this[column].IsEmpty)
                column--;
            return column;
        }
    }

    /// <summary>Empty outside the row.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column < Count ? Narrowed(reader.Current[column].Span.Trim().Trim("\uFEFF\u200B\u001A")) : [];

    /// <summary>East Asian keyboards type digits, letters and brackets at full width.</summary>
    public static ReadOnlySpan<char> Narrowed(ReadOnlySpan<char> text) => text.ContainsAnyInRange('！', '～')
        ? Array.ConvertAll(text.ToArray(), letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter)
        : text;

    public bool MoveNext()
    {
        bool found = Guarded(reader.MoveNext);
        if (found)
            (Line, nextLine) = (nextLine, nextLine + 1 + reader.Current.Span.Count('\n'));
        return found;
    }

    public string[] Cells() =>
        [.. Enumerable.Range(0, Count).Select(column => this[column].ToString().ReplaceLineEndings(" "))];

    public void Dispose() => reader.Dispose();

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is NotSupportedException or InvalidDataException)
        {
            throw new InputException(path, nextLine, "a row here is longer than 16 million characters. "
                + "Look for a quote that is never closed.");
        }
    }
}
