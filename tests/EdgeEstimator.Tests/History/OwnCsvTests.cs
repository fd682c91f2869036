using EdgeEstimator.Plants.Yaml;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.History;

public sealed class OwnCsvTests : IDisposable
{
    private static readonly string[] Names =
    [
        "=10LAB10CF001", "'=10LAB10CF001", "+1", "-x", "@home", "time", "Time", "status", "seq", "limit", "a",
        "a.sigma", "a.raw", "a.quality", "tags.time", "ok", "unchecked", "value", "tag", "101", "x,y", "x;y",
        "say \"x\"", "# 1", "T (in)", "2026-02-13 06:00", "Total", "Пар",
    ];

    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void Our_own_CSV_reads_back_for_any_name_and_has_no_formula_or_heading_twice()
    {
        var tags = Names.Select((name, k) => $"  {YamlEditor.Quoted(name)}: {{ unit: t/h, sigma: 1, column: c{k} }}\n");
        desk.Plant = desk.Write("plant.yaml", $"name: odd\ntags:\n{string.Concat(tags)}");
        string Row(Func<int, string> cell) => string.Join(',', Enumerable.Range(0, Names.Length).Select(cell));
        string data = desk.Write(
            "data.csv", $"when,{Row(k => $"c{k}")}\n2026-02-13 06:00,{Row(k => $"{k}.5")}\n"
                + $"2026-02-13 06:01,{Row(k => $"{k}")}\n");
        string csv = Invocation.Of("replay", desk.Plant, data, "--format", "csv").Out, own = desk.Write("own.csv", csv);
        string rows =
            $"2026-02-13 06:00:00 {Row(k => $"{k}.5")} | 2026-02-13 06:01:00 {Row(k => $"{k}")}".Replace(',', ' ');

        Assert.Equal(rows, desk.Read(own));
        desk.Init(own);
        Assert.Equal(rows, desk.ReadByDraft(own));
        string[] headings = csv.Split('\n')[0].Replace("x,y", "x y").Split(',');
        Assert.Distinct(headings);
        Assert.DoesNotContain(headings, heading => "=+-@".Contains(heading.TrimStart('"')[0]));
        Assert.Contains("tags.status,status.sigma,status.raw", csv);
    }

    [Fact]
    public void A_file_of_readings_may_have_such_headings_too()
    {
        desk.Plant = desk.Write("plant.yaml", "name: odd\ntags:\n"
            + string.Concat(
                ((string[])["\"=1\"", "time", "status", "a", "a.raw"]).Select(name => $"  {name}: {{ sigma: 1 }}\n")));

        Assert.Equal(
            "2026-02-13 06:00:00 1 2 3 4 5",
            desk.Read(desk.Write("data.csv", "time,'=1,time,status,a,a.raw\n2026-02-13 06:00,1,2,3,4,5\n")));
    }
}
