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
        var stream = TextFile.Open(path);
        if (Workbook.Is(stream))
        {
            using (stream)
                return Workbook.SheetAsText(stream, path, ChooseSheet(stream, path, options.Sheet, sense, warn));
        }

        var file = new TextFile(stream, path);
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
