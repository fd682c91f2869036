using System.Text;
using EdgeEstimator.Estimation.DrumWall;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Survey;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Output;

/// <summary>What <c>check</c> prints about each meter and derived value.</summary>
internal sealed class SurveyReport(
    Plant plant, ModelSurvey survey, SensitivityReport sensitivity, TrafficReport? traffic)
{
    // Beside the tags' names. A long list of look-alikes goes on in the next line.
    private const int MostTableWidth = 106;

    public void Print(Terminal terminal, OutputFormat format)
    {
        if (format == OutputFormat.Table)
            PrintTables(terminal);
        else if (format == OutputFormat.Csv)
            PrintCsv(terminal.Out);
        else
            PrintJson(terminal.Out);
    }

    private IEnumerable<MeterRow> Meters => plant.Tags.Zip(survey.Meters, (tag, found) => new MeterRow(
        tag, found.Redundancy, tag.Unit.DifferenceFromBase(found.SmallestCaught), tag.Unit.DifferenceFromBase(found.Sigma),
        [.. found.Twins.Select(twin => plant.Model.Variables[twin].Name)], found.IsWeak));

    private IEnumerable<(string Name, string? Unit, Estimate Estimate)> Derived =>
        new NamedValues(plant.Model.Derived, plant.DerivedUnits, [.. survey.DerivedValues.Zip(survey.DerivedSigmas, (value, sigma) => new Estimate(value, sigma))]).All();

    private string[] Off =>
        [.. plant.Model.Derived.Where((_, index) => survey.DerivedAreOff[index]).Select(value => value.Name)];

    private bool IsCheckedByWall(Tag tag) =>
        plant.Drum is { } drum && drum.Thermocouples.Length + (drum.FluidMeter ?? drum.PressureMeter) switch { null => 0, _ => 1 } >= DrumTagGrader.SensorsToCheck
        && drum.Thermocouples.Any(sensor => plant.Tags[sensor.Meter] == tag);

    private void PrintTables(Terminal terminal)
    {
        var meters = Tables.Create(
            "Tag", ">Redundancy", ">Smallest error caught", "Unit", "Cannot be told from", ">Drift found");
        foreach (var (tag, row) in Meters.Index())
        {
            string caught = row.IsChecked ? PlainWords.Sigma(new Estimate(0, row.SmallestCaught))
                : row.IsWeak ? $"{PlainWords.Sigma(new Estimate(0, row.SmallestCaught))}, too weak"
                : row.Tag.Meter.Installed ? IsCheckedByWall(row.Tag) ? "by the drum wall" : "unchecked"
                : double.IsNaN(row.Sigma) ? "candidate, unobservable" : "candidate";
            meters.Add(false, row.Tag.Name, ScanTable.Fixed(row.Redundancy, "F3"), caught,
                row.Tag.Unit.Name, PlainWords.List(row.Twins), sensitivity.TextOf(tag));
        }

        terminal.Out.WriteLine(terminal.Render(meters, MostTableWidth + plant.Tags.Max(tag => tag.Name.Length)));
        sensitivity.PrintFaults(terminal);
        if (survey.Converged && plant.Model.Derived.Length > 0)
        {
            var derived = Tables.Create("Derived", ">At nominal", ">±", "Unit");
            string[] off = Off;
            foreach (var (name, unit, estimate) in Derived)
            {
                bool isOff = off.Contains(name), isUnobservable = double.IsNaN(estimate.Value) && !isOff;
                string value = isOff ? "off (blank)" : isUnobservable ? "unobservable" : PlainWords.Value(estimate);
                derived.Add(isUnobservable, name, value, PlainWords.Sigma(estimate), unit);
            }

            terminal.Out.WriteLine();
            terminal.Out.WriteLine(terminal.Render(derived));
        }

        terminal.Out.WriteLine();
        terminal.Out.WriteLine(
            $"{plant.Name} is valid. Tags: {plant.Tags.Length}, equations: {plant.Model.Equations.Length}, degrees of freedom: {survey.DegreesOfFreedom}.");
        terminal.Out.WriteLine(
            $"Meters checked: {Meters.Count(row => row.IsChecked)}. Of those, an error can be pinned on {Meters.Count(row => row.IsChecked && row.Twins.Length == 0)} from one scan.");
        sensitivity.PrintRemark(terminal.Out);
        traffic?.Print(terminal.Out);
        AdviceReport.Of(plant, survey)?.Print(terminal.Out);
    }

    private void PrintCsv(TextWriter output)
    {
        output.WriteLine("tag,unit,checked,redundancy,smallest_error,sigma,indistinguishable");
        foreach (var row in Meters)
        {
            output.WriteLine(string.Join(
                ',', CsvPrinter.TextCell(row.Tag.Name), CsvPrinter.TextCell(row.Tag.Unit.Name ?? ""), row.IsChecked ? "true" : "false",
                    CsvPrinter.NumberCell(row.Redundancy),
                CsvPrinter.NumberCell(row.SmallestCaught), CsvPrinter.NumberCell(row.Sigma), CsvPrinter.TextCell(string.Join(' ', row.Twins))));
        }
    }

    private void PrintJson(TextWriter output)
    {
        using var writer = new MessageWriter();
        var json = writer.Json;
        writer.Begin(plant.Name);
        json.WriteNumber("dof", survey.DegreesOfFreedom);
        json.WriteStartObject("tags");
        foreach (var (tag, row) in Meters.Index())
        {
            json.WriteStartObject(row.Tag.Name);
            json.WriteString("unit", row.Tag.Unit.Name);
            json.WriteBoolean("checked", row.IsChecked);
            writer.Number("redundancy", row.Redundancy, MessageWriter.StatisticDigits);
            writer.Number("smallest_error", row.SmallestCaught, MessageWriter.StatisticDigits);
            writer.Number("smallest_drift", sensitivity.SizeOf(tag), MessageWriter.StatisticDigits);
            writer.Number("sigma", row.Sigma, MessageWriter.StatisticDigits);
            writer.Names("indistinguishable", row.Twins);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        writer.Names("unobservable", [.. Meters.Where(row => double.IsNaN(row.Sigma)).Select(row => row.Tag.Name),
            .. Derived.Where(row => double.IsNaN(row.Estimate.Value)).Select(row => row.Name).Except(Off)]);
        writer.Names("off", Off);
        writer.Names("dependent", survey.Clashes.SelectMany(clash => clash.Members).Select(equation => plant.Model.Equations[equation].Name));
        sensitivity.Write(writer);
        traffic?.Write(writer);
        AdviceReport.Of(plant, survey)?.Write(writer);
        output.WriteLine(Encoding.UTF8.GetString(writer.End()));
    }

    private sealed record MeterRow(Tag Tag, double Redundancy, double SmallestCaught, double Sigma, string[] Twins, bool IsWeak)
    {
        public bool IsChecked => !double.IsNaN(SmallestCaught) && !IsWeak;
    }
}
