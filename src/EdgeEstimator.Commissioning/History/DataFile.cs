using System.Text;
using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>
/// Opens a data file as text.
/// Of a workbook's sheets and of the Windows code pages, it takes the one that makes most sense.
/// </summary>
internal static class DataFile
{
    private static readonly int[] CodePages = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874, 932, 936, 949, 950];

    /// <param name="sense">How much of what is wanted a file's first lines hold.</param>
    public static TextFile Open(string path, HistoryOptions options, Func<Excerpt[], int> sense, Action<Problem> warn)
    {
        var stream = Gzip.Unpacked(TextFile.Open(path), path);
        if (Workbook.Is(stream))
        {
            using (stream)
                return Workbook.SheetAsText(stream, path, ChooseSheet(stream, path, options.Sheet, sense, warn));
        }

        var file = new TextFile(stream, path);
        if (path.EndsWith(".xls", StringComparison.OrdinalIgnoreCase) && file.ReadFromStart().Peek() == '<')
        {
            file.Dispose();
            throw new InputException(path, 0, "it is a web page or XML under the name of a workbook. "
                + "Open it in a spreadsheet, and save it as .xlsx or CSV.");
        }

        if (options.Encoding is { } stated)
        {
            file.Encoding = stated;
        }
        else if (file.IsLegacyEncoded)
        {
            var encodings = CodePages.Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!);
            file.Encoding = encodings.MaxBy(encoding =>
            {
                file.Encoding = encoding;
                return sense(Excerpt.Of(file, path));
            })!;
        }

        return file;
    }

    /// <summary>False for a picture, a document or the like, which may lie in a folder of data.</summary>
    public static bool MayHoldData(string path)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        if (new FileInfo(path) is { Length: 0, LinkTarget: null } || name.EndsWith(".tar.gz", StringComparison.Ordinal))
            return false;

        // A file that is named as data and is damaged must not be passed over.
        if (Path.GetExtension(name) is ".csv" or ".tsv" or ".gz" or ".xls" or ".xlsx" or ".xlsm" or ".xlsb")
            return true;
        using var stream = TextFile.Open(path);
        return !Workbook.Is(stream) && TextFile.IsText(stream);
    }

    private static int ChooseSheet(
        FileStream stream, string path, string? chosen, Func<Excerpt[], int> sense, Action<Problem> warn)
    {
        var names = Workbook.SheetNames(stream, path);
        if (chosen is not null)
        {
            int index = names.FindIndex(name => name.Equals(chosen, StringComparison.OrdinalIgnoreCase));
            return index >= 0
                ? index
                : throw new InputException(path, 0, $"it has no sheet {Spelling.Quote(chosen)}. "
                    + $"Give --sheet one of {string.Join(", ", names.Select(Spelling.Quote))}.");
        }

        int SenseOf(int sheet)
        {
            using var start = Workbook.SheetAsText(stream, path, sheet, Excerpt.LinesRead);
            return sense(Excerpt.Of(start, path));
        }

        int[] likely = names.Count == 1
            ? [0]
            : [.. names.Select((_, sheet) => (sheet, Sense: SenseOf(sheet))).Where(pair => pair.Sense > 0)
                .OrderByDescending(pair => pair.Sense).Select(pair => pair.sheet)];
        if (likely is [var best, var next, ..])
        {
            warn(new Problem(path, 0,
                $"only the sheet {Spelling.Quote(names[best])} is read, though {Spelling.Quote(names[next])} "
                    + "may hold data too. Choose with --sheet.", IsWarning: true));
        }

        return likely.FirstOrDefault();
    }
}
