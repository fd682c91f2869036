using System.Globalization;
using System.IO.Compression;
using System.Text;
using EdgeEstimator.Plants.Input;
using ExcelDataReader;

namespace EdgeEstimator.Commissioning.History;

/// <summary>
/// Turns a sheet of an Excel file into CSV, a line for each row, so that one reader serves both
/// and a line number is a row number.
/// </summary>
internal static class Workbook
{
    private const long MostUnpackedBytes = 2_000_000_000, MostCells = 200_000_000;

    /// <summary>
    /// By its first bytes: a zip archive, a compound file, or the bare records that old loggers write.
    /// </summary>
    public static bool Is(FileStream file)
    {
        Span<byte> start = stackalloc byte[4];
        return RandomAccess.Read(file.SafeFileHandle, start, 0) == start.Length
            && start is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0]
                or [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0];
    }

    public static List<string> SheetNames(FileStream file, string path) => Read(file, path, reader =>
    {
        List<string> names = [reader.Name];
        while (reader.NextResult())
            names.Add(reader.Name);
        return names;
    });

    public static TextFile SheetAsText(FileStream file, string path, int sheet, int mostRows = int.MaxValue) =>
        Read(file, path, reader =>
        {
            for (int passed = 0; passed < sheet; passed++)
                reader.NextResult();
            if ((long)reader.FieldCount * reader.RowCount > MostCells)
            {
                throw new InputException(path, 0, $"the sheet spans more than {MostCells:N0} cells. "
                    + "Delete what lies outside the data, or save it as CSV.");
            }

            var text = TextFile.Temporary();
            using (var writer = new StreamWriter(text, Encoding.UTF8, leaveOpen: true))
            {
                for (int row = 0; row < mostRows && reader.Read(); row++)
                {
                    var rowCells = Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader, column));
                    writer.WriteLine(string.Join(',', rowCells));
                }
            }

            return new TextFile(text, path);
        });

    private static T Read<T>(FileStream file, string path, Func<IExcelDataReader, T> read)
    {
        try
        {
            file.Position = 0;
            if (file.ReadByte() == 'P')
            {
                using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
                if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
                    throw new InputException(path, 0, "it unpacks to more than 2 GB. Save the data as CSV.");
            }

            file.Position = 0;
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
            return read(reader);
        }
        catch (Exception failure) when (failure is not (InputException or IOException or OutOfMemoryException))
        {
            // A damaged workbook fails in many ways inside the library.
            throw new InputException(
                path, 0, "it cannot be read as an Excel workbook; "
                    + "it may be damaged, locked, or another kind of archive. Save the data as .xlsx or CSV.");
        }
    }

    private static string Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        string text => $"\"{text.ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"",

        // A time with no date is counted from the workbook's first day.
        DateTime { Year: <= 1904 } time => Clock(time),
        DateTime time when time.TimeOfDay == default && !Format(reader, column).ContainsAny('h', 'H') =>
            time.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture),
        TimeSpan time => string.Create(CultureInfo.InvariantCulture, $"PT{time.TotalSeconds:0.###}S"),
        double share when Format(reader, column).EndsWith('%') =>
            string.Create(CultureInfo.InvariantCulture, $"{100 * share:G15}%"),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
    };

    // A whole day is the 24:00 with which a daily report ends.
    private static string Clock(DateTime time) => time == new DateTime(1900, 1, 1) || time == new DateTime(1904, 1, 2)
        ? "24:00:00"
        : time.ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture);

    private static string Format(IExcelDataReader reader, int column) => reader.GetNumberFormatString(column) ?? "";
}
