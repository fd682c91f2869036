using System.Text.RegularExpressions;
using EdgeEstimator.Plants.Units;
using EdgeEstimator.Plants.Yaml;
using MathNet.Numerics.Statistics;

namespace EdgeEstimator.Commissioning.Drafts;

/// <summary>
/// Guesses a tag's sigma and range from the kind of its instrument. The readings show only how large that is, since
/// a week of good control says nothing of its span or its error.
/// </summary>
internal static partial class UsualInstrument
{
    public const string FlowSigma = "1.5%";
    public const double SpanShare = 0.005, LeastKelvin = 1;

    // A transmitter is chosen so that the highest reading lies within about two thirds of its span.
    private const double Headroom = 1.5;

    // A plant that is shut down reads about zero, which must not count as a failed sensor.
    private const double ShareBelowZero = 0.02;

    private const double ShareOfCelsius = 0.004, ColdestCelsius = -50, LeastTopCelsius = 100;
    private const double LeastLevelSigmaMetres = 0.005, LeastLevelSwingMetres = 0.5;
    private const double LeastPressureSpanBar = 0.0025;
    private const double OxygenSigma = 0.2, OxygenSpan = 25;
    private const int LeastChangesOfUnnamedCounter = 100;

    private static readonly double[] Spans = [1, 1.6, 2.5, 4, 6, 10];

    /// <param name="label">Its unit as the export gives it, known or not.</param>
    public static DraftTag For(DraftTag tag, SeenReadings seen, string label)
    {
        string name = WordStart().Replace(tag.Label, " ").Replace('_', ' ');
        if (label == "" && seen.HasOnlyZerosAndOnes && (seen.Changes > 0 || SwitchWord().IsMatch(name)))
            return tag with { IsContact = true };
        if (IsCounter(tag.Unit, label, name, seen))
        {
            var counter = tag with { IsCounter = true, Sigma = YamlEditor.Number(seen.Resolution, 1) };
            return counter.Noting("a counter; name its flow under 'counts'");
        }

        var (least, most) = (seen.Sample.Quantile(0.005), seen.Sample.Quantile(0.995));
        tag = tag with { Nominal = seen.Sample.Median() };
        var unit = tag.Unit ?? Unit.None;
        if (least == 0 && most == 0 && unit.Quantity is not (Quantity.Temperature or Quantity.Length))
            return (tag with { Sigma = "1" }).Noting("it reads only 0, so its sigma and range cannot be guessed");
        var (sigma, low, high) = Guess(unit, name, least, most, tag.Nominal.Value);
        return tag with { Sigma = sigma is { } size ? YamlEditor.Number(size, 2) : FlowSigma, Range = (low, high) };
    }

    public static bool IsFlow(Unit? unit) =>
        unit?.Quantity is Quantity.MassFlow or Quantity.VolumeFlow or Quantity.NormalFlow or Quantity.Power;

    private static bool IsCounter(Unit? unit, string label, string name, SeenReadings seen)
    {
        bool isAmount = unit is null
            ? GasAmount().IsMatch(label)
            : unit.Quantity is Quantity.Mass or Quantity.Volume or Quantity.Energy;
        bool isNamed = (unit is null || isAmount) && CounterWord().IsMatch(name);
        bool isPlain = unit is null && seen.HasOnlyWholeNumbers && seen.Changes >= LeastChangesOfUnnamedCounter;
        return seen.OnlyCounts && (isAmount ? seen.Changes > 0 || isNamed : (isNamed && seen.Changes > 1) || isPlain);
    }

    /// <returns>No sigma where it is a share of the reading.</returns>
    private static (double? Sigma, double Low, double High) Guess(
        Unit unit, string name, double least, double most, double usual)
    {
        double size = Math.Max(Math.Abs(least), Math.Abs(most)), span = SpanFor(Headroom * size);
        bool goesBelowZero = least < -ShareBelowZero * span / 2;
        double LowOf(double top) => goesBelowZero ? -top : -ShareBelowZero * top;
        bool isPercent = unit is { Quantity: Quantity.Percentage, Factor: 1 };
        switch (unit.Name is null && TemperatureWord().IsMatch(name) ? Quantity.Temperature : unit.Quantity)
        {
            case Quantity.Temperature:
                double top = unit.FromBase(Math.Max(LeastTopCelsius, Headroom * unit.ToBase(most)));
                double bottom = unit.FromBase(Math.Min(ColdestCelsius, Headroom * unit.ToBase(least)));
                return (Math.Max(LeastKelvin, ShareOfCelsius * unit.ToBase(usual)) / unit.Factor,
                    10 * Math.Floor(bottom / 10), 50 * Math.Ceiling(top / 50));
            case Quantity.Length:
                span = SpanFor(Math.Max(Headroom * size, LeastLevelSwingMetres / unit.Factor));
                return (Math.Max(LeastLevelSigmaMetres / unit.Factor, SpanShare * span), -span, span);
            case Quantity.Pressure:
                span = SpanFor(Math.Max(Headroom * size, LeastPressureSpanBar / unit.Factor));

                // A vessel that cools down draws a vacuum, and a draught may have either sign.
                double vacuum = unit.Offset == 0 ? LowOf(span) : Math.Max(-span, Math.Floor(unit.FromBase(0)));
                return (SpanShare * span, span * unit.Factor < 0.1 ? -span : Math.Min(vacuum, LowOf(span)), span);
            case Quantity.Percentage or Quantity.Other when (isPercent || unit.Name is null)
                && OxygenWord().IsMatch(name) && !goesBelowZero && most <= OxygenSpan:
                return (OxygenSigma, LowOf(OxygenSpan), OxygenSpan);
            case Quantity.Percentage when isPercent && size <= 105:
                return (1, goesBelowZero ? -105 : -5, 105);
            case Quantity.Other when least < 0 && most > 0 && Math.Abs(usual) < size / 2:
                // What is held near zero, as a level is, shows only a small part of its span.
                span = SpanFor(10 * size);
                return (2 * SpanShare * span, -span, span);
            default:
                return (IsFlow(unit) ? null : size / 100, LowOf(span), span);
        }
    }

    /// <summary>The next of the spans in which instruments are sold.</summary>
    private static double SpanFor(double size)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(size, 1e-12))));
        return Math.Min(1e20, decade * Spans.FirstOrDefault(span => span * decade >= size, Spans[^1]));
    }

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex WordStart();

    [GeneratedRegex(@"\b(burner|flame|pump|fan|run|running|on|open|closed|status|state|trip|alarm|switch)[0-9]*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SwitchWord();

    [GeneratedRegex(
        @"\b(tot|total|totali[sz]er|count|counter|cumulative|sum|hours|starts|FQI?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex CounterWord();

    [GeneratedRegex(@"^T[TEI]?[ -]|\b(?i:temp|temperature)\b")]
    private static partial Regex TemperatureWord();

    [GeneratedRegex("^(k?[NS]m[3³]|(k|m|mm)?scf)$", RegexOptions.IgnoreCase)]
    private static partial Regex GasAmount();

    [GeneratedRegex(@"(?<![A-Z])(O2|O₂|oxygen)", RegexOptions.IgnoreCase)]
    private static partial Regex OxygenWord();
}
