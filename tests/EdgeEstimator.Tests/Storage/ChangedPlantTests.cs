using System.Text;
using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Plants;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Storage;

/// <summary>A history that was stored under an earlier plant file.</summary>
public sealed class ChangedPlantTests : IDisposable
{
    private const string Yaml = """
        name: changing
        data_dir: .
        tags:
          feed: { unit: t/h, sigma: 1 }
          T: { unit: degC, sigma: 2 }
          P: { unit: barg, sigma: 0.1 }
          level: { unit: mm, sigma: 5 }
        model:
          define:
            heat: { value: 2000 * feed, unit: kW }
        """;

    private readonly Scratch scratch = new();

    public ChangedPlantTests()
    {
        string readings = scratch.Write("readings.csv", "time,feed,T,P,level\n2026-02-13T06:00Z,36,100,10,250");
        string scan =
            Invocation.Of("replay", scratch.Write("plant.yaml", Yaml), readings, "--format", "jsonl").Out.Trim();
        using var store = new HistoryStore(
            Path.Combine(scratch.Folder, Database.FileName),
                new StorageSettings(default, 1 << 30, TimeSpan.FromDays(1)));
        store.Append([new ScanRecord(1, 0, Encoding.UTF8.GetBytes(scan))], []);
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("degC", "°C", "T", "100", "2")]
    [InlineData("degC", "degF", "T", "212", "3.6")]
    [InlineData("t/h", "kg/s", "feed", "10", "0.2778")]
    [InlineData("barg", "kPa", "P", "1101.325", "10")]
    [InlineData("mm", "m", "level", "0.25", "0.005")]
    [InlineData("kW", "MW", "heat", "20", "0.5556")]
    public void A_value_is_given_in_todays_unit(string unit, string today, string name, string value, string sigma)
    {
        var (row, warnings) = Export(Yaml.Replace($"unit: {unit}", $"unit: {today}"));

        Assert.Equal((value, sigma, ""), (row[name], row[$"{name}.sigma"], warnings));
        Assert.Equal(value, row.GetValueOrDefault($"{name}.raw", value));
    }

    [Theory]
    [InlineData("unit: t/h", "unit: m3/h", "feed", "feed (t/h)")]
    [InlineData("unit: degC, ", "", "T", "T (degC)")]
    [InlineData("unit: kW", "unit: kJ/kg", "heat", "heat (kW)")]
    public void One_in_another_kind_of_unit_is_blank_and_is_named(string text, string today, string name, string named)
    {
        var (row, warnings) = Export(Yaml.Replace(text, today));

        Assert.Equal("", row[name]);
        Assert.Contains($"cannot be turned into today's, and are blank: {named}.", warnings);
        Assert.DoesNotContain("no longer", warnings);
    }

    [Fact]
    public void A_new_name_is_followed_only_if_it_is_stated()
    {
        string renamed = Yaml.Replace("feed", "B1_feed").Replace("heat:", "duty:");

        var (unstated, warnings) = Export(renamed);
        var (stated, none) = Export($"{renamed}\nrenamed: {{ feed: B1_feed, heat: duty }}");

        Assert.Equal(("", ""), (unstated["B1_feed"], unstated["duty"]));
        Assert.Matches("no longer in the plant file.*: feed, heat. .*'renamed: ", warnings);
        Assert.Equal(("36", "20000", ""), (stated["B1_feed"], stated["duty"], none));
    }

    [Theory]
    [InlineData("{ T: feed }", "this name is still in use")]
    [InlineData("{ old: fed }", "Did you mean 'feed'")]
    [InlineData("{ old: }", "it is missing")]
    public void A_rename_that_cannot_be_right_is_refused(string section, string refusal)
    {
        var check = Invocation.Of("check", scratch.Write("plant.yaml", $"{Yaml}\nrenamed: {section}"));

        Assert.Equal(2, check.ExitCode);
        Assert.Matches($@"plant\.yaml:11: error: renamed\.\w+: .*{refusal}", check.Error);
    }

    private (Dictionary<string, string> Row, string Warnings) Export(string yaml)
    {
        var export = Invocation.Of("export", scratch.Write("plant.yaml", yaml));
        Assert.True(export.ExitCode == 0, export.Error);
        return (Repository.ParseCsv(export.Out.Split(Environment.NewLine))[0], export.Error);
    }
}
