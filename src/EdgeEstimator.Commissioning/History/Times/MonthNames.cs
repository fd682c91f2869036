namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>The months in the languages of western Europe, whole or shortened.</summary>
internal static class MonthNames
{
    private static readonly string[][] Stems =
    [
        ["jan", "jän", "gen", "ene"], ["feb", "fév", "fev"], ["mar", "mär", "mrz", "mrt", "maar"],
        ["apr", "avr", "abr"], ["may", "mai", "maj", "mei", "mag"], ["jun", "juin", "giu"], ["jul", "juil", "lug"],
        ["aug", "aoû", "aou", "ago"], ["sep", "set"], ["oct", "okt", "ott", "out"], ["nov"],
        ["dec", "déc", "dez", "dic"],
    ];

    /// <summary>From a name or a number. Zero if it is neither.</summary>
    public static int NumberOf(string month) =>
        int.TryParse(month, out int number) ? number : 1 + Array.FindIndex(
            Stems, stems => stems.Any(stem => month.StartsWith(stem, StringComparison.OrdinalIgnoreCase)));
}
