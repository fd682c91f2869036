using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using EdgeEstimator.Commissioning.History;
using EdgeEstimator.Commissioning.History.Times;
using EdgeEstimator.Output;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Totals;
using EdgeEstimator.Plants.Units;

namespace EdgeEstimator.Commands;

/// <summary>The flags that settle how a data file is read.</summary>
internal sealed class DataOptions
{
    private readonly Option<string?> timeColumn =
        Text("--time-column", "heading", "The heading of the times, or several with commas, if they are not found.");

    private readonly Option<TimeFormat?> timeFormat = Shared.Parsed(
        "--time-format", "What the times count, or their pattern, if that is not found.", "ms|excel|yyMMddHHmm",
        "Give s, ms, us, ns, min, h, d, excel, or a pattern with the whole date, such as \"dd.MM.yyyy HH:mm\".",
        TimeFormat.Named);

    private readonly Option<ClockFormat?> clockFormat =
        Shared.Choice<ClockFormat>("--clock-format", "What a time of day is, where it is a bare number.");

    private readonly Option<TimeStart?> start = Shared.Parsed(
        "--start", "When times without a date begin, or 'name' for the date in each file's name.", "2026-02-13|name",
        "Write it as 2026-02-13 or 2026-02-13T06:00, or give name.", TimeStart.Parse);

    private readonly Option<Overlap?> overlap =
        Shared.Choice<Overlap>("--overlap", "Which file is right where two give different readings.");

    private readonly Option<string[]> unitLabels = new("--unit-label")
    {
        Description = "The unit that a label in the file stands for. It may be given more than once.",
        HelpName = "LABEL=UNIT",
    };

    private readonly Option<string?> nameColumn =
        Text("--name-column", "heading", "The heading of the tags' names in a long file, if it is not found.");

    private readonly Option<string?> valueColumn = Text("--value-column", "heading", "The heading of the readings in a long file, if it is not found.");
    private readonly Option<string?> sheet = Text("--sheet", "name", "The sheet of a workbook.");
    private readonly Option<string?> good = Text("--good", "0,OK", "What the validity column holds for a good reading.");
    private readonly Option<TimeSpan?> interval = Shared.DurationOption("--interval", "The spacing of the rows, in place of a time column.");
    private readonly Option<TimeSpan?> every = Shared.DurationOption("--every", "Gather the latest readings into rows this far apart.");
    private readonly Option<TimeSpan?> hold = Shared.DurationOption("--hold", "Carry a reading on for this long into rows that lack one.");
    private readonly Option<DateOrder?> dateOrder = Shared.Choice<DateOrder>("--date-order", "Day or month first, if no date in the file shows it.");
    private readonly Option<DecimalMark?> decimalMark = Shared.Choice<DecimalMark>("--decimal", "The decimal mark, if no number in the file shows it.");
    private readonly Option<UnitSource?> units = Shared.Choice<UnitSource>("--units", "Whose unit is right where the two files differ.");
    private readonly Option<TimeZoneInfo?> zone =
        Shared.Parsed(
            "--time-zone", "Of times that state none; by default the plant's time_zone, or UTC.", "Europe/Berlin",
            "Give a zone such as Europe/Berlin, or an offset such as +03:00.", Zones.Find);

    private readonly Option<Encoding?> encoding =
        Shared.Parsed("--encoding", "The code page, if it is not found.", "windows-1251", "Give one such as windows-1251 or shift_jis.", FindEncoding);

    public Argument<string[]> Files { get; } = new("DATA")
    {
        Description = "A historian export: CSV, TSV, .xlsx, .xls or gzip. Several files, or a folder, are one history.",
        Arity = ArgumentArity.OneOrMore,
        Validators = { RefuseUnknownFlag },
    };

    public void AddTo(Command command)
    {
        Option[] options =
        [
            timeColumn, timeFormat, clockFormat, interval, start, dateOrder, zone, decimalMark, units, unitLabels,
            nameColumn, valueColumn, good, every, hold, overlap, sheet, encoding,
        ];
        Array.ForEach(options, command.Add);
    }

    public DataPaths PathsOf(ParseResult call) => new(call.GetRequiredValue(Files));

    public HistoryOptions Read(ParseResult call, RowOrder order) => new(order)
    {
        Interval = call.GetValue(interval),
        TimeColumn = call.GetValue(timeColumn),
        TimeFormat = call.GetValue(timeFormat),
        ClockFormat = call.GetValue(clockFormat),
        Start = call.GetValue(start),
        Overlap = call.GetValue(overlap),
        UnitLabels =
            (call.GetValue(unitLabels) ?? []).Select(LabelAndUnit).DistinctBy(pair => pair.Label).ToDictionary(),
        NameColumn = call.GetValue(nameColumn),
        ValueColumn = call.GetValue(valueColumn),
        DateOrder = call.GetValue(dateOrder),
        DecimalMark = call.GetValue(decimalMark),
        Zone = call.GetValue(zone),
        Encoding = call.GetValue(encoding),
        Sheet = call.GetValue(sheet),
        Units = call.GetValue(units),
        Good = call.GetValue(good)?.Split(',', StringSplitOptions.TrimEntries),
        Hold = call.GetValue(hold),
        Every = call.GetValue(every),
    };

    public HistoryFile Open(
        ParseResult call, Plant plant, RowOrder order, ProgressBar progress, DataPaths? paths = null) =>
        new(paths ?? PathsOf(call), plant, Read(call, order), progress.Warn)
        {
            Progress = progress.Show,
            Understood = progress.Say,
        };

    /// <summary>A plant file that gives no zone is taken to be where its data is from.</summary>
    public SiteCalendar CalendarOf(ParseResult call, Plant plant) =>
        !plant.Calendar.HasZone && call.GetValue(zone) is { } stated
            ? plant.Calendar with { Zone = stated }
            : plant.Calendar;

    // A list of files would take in a flag that is misspelled.
    private static void RefuseUnknownFlag(ArgumentResult files)
    {
        if (files.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } flag)
            files.AddError($"Unrecognized command or argument '{flag.Value}'.");
    }

    private static (string Label, string Unit) LabelAndUnit(string text) =>
        text.LastIndexOf('=') is > 0 and var sign && text[(sign + 1)..].Trim() is var unit && UnitLabels.IsUnit(unit)
            ? (UnitLabels.Bare(text[..sign]), unit)
            : throw new InputException("--unit-label", 0,
                $"{Spelling.Quote(text)} does not end in a known unit. Write it like \"tons/h=ston/h\".");

    private static Option<string?> Text(string name, string example, string description) => new(name) { Description = description, HelpName = example };

    private static Encoding? FindEncoding(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(name)
            ?? Encoding.GetEncodings().FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.GetEncoding();
}
