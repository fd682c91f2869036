using System.Text.Json.Nodes;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Tests.Support;
using static EdgeEstimator.Estimation.Results.Quality;

namespace EdgeEstimator.Tests.MovingPlants;

/// <summary>Rates, lags, storage, averages and contacts, on plants whose truth is an analytic solution.</summary>
public sealed class TimeInEquationsTests : IDisposable
{
    // 20 kg for each mm of level.
    private const string Tank = """
        name: tank
        tags:
          inflow:  { unit: kg/s, sigma: 0.1, range: [-1, 50], nominal: 10 }
          outflow: { unit: kg/s, sigma: 0.1, range: [-1, 50], nominal: 10 }
          level:   { unit: mm, sigma: 5, range: [-2000, 2000] }
        model:
          equations:
            water: BALANCE
        """;

    private const string Pump = """
        name: pump
        tags:
          feed:  { unit: kg/s, sigma: 1%, range: [-1, 20], nominal: 4 }
          steam: { unit: kg/s, sigma: 1%, range: [-1, 20], nominal: 4 }
          pump:  { contact: true }
        model:
          equations:
            water: { equation: feed = steam, average: 20min }
        """;

    private readonly Random random = new(1);
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    public void In_a_ramp_rate_is_the_slope_and_lag_trails_by_its_time(double interval)
    {
        var rig = new Rig("name: ramp\ntags: { x: { sigma: 1 } }\nmodel: { define: { slope: rate(2 * x), late: 'lag(x, 100)' } }");
        for (double seconds = 0; seconds <= 300; seconds += interval)
            rig.StepAfter(seconds == 0 ? 0 : interval, 0.05 * seconds);

        // A first-order lag behind a ramp a t is a (t − τ (1 − e^(−t/τ))).
        Assert.Equal(0.1, rig.Derived("slope").Value, 1e-6);
        Assert.Equal(0.05 * (300 - (100 * (1 - Math.Exp(-3)))), rig.Derived("late").Value, 1e-6);
        Assert.InRange(rig.Derived("late").Sigma, 1, 1.05);
    }

    [Fact]
    public void A_row_on_its_own_stands_still()
    {
        var rig = new Rig(Tank.Replace("BALANCE", "inflow = lag(outflow, 60) + 20 * rate(level)"));
        rig.Row(10, 10, 0);
        rig.Row(12, 12, 500);

        Assert.Equal([Good, Good, Unchecked], rig.Qualities);
        Assert.Equal(0, rig.Last.Global.Objective, 1e-9);
    }

    [Theory]
    [InlineData("inflow = outflow + 20 * rate(level)", false)]
    [InlineData("{ equation: inflow = outflow, storage: { level: 20 } }", false)]
    [InlineData("inflow = outflow", true)]
    public void A_tank_that_fills_and_empties_balances_once_its_level_is_counted(string balance, bool isFlagged)
    {
        var rig = new Rig(Tank.Replace("BALANCE", balance));
        var flagged = Enumerable.Range(0, 2000).Select(row => rig.StepAfter(5, TankAt(5 * row)).Tags.Any(tag => tag.Quality > Unchecked));

        Assert.Equal(isFlagged, flagged.Contains(true));
    }

    [Fact]
    public void A_sensors_lag_is_taken_out_of_its_value()
    {
        var rig = new Rig("name: well\ntags: { slow: { unit: degC, sigma: 1, lag: 60s }, plain: { unit: degC, sigma: 1 } }");
        for (int second = 0; second <= 600; second++)
        {
            double reading = 100 + (0.1 * (second - (60 * (1 - Math.Exp(-second / 60.0)))));
            rig.Step(reading, reading);
        }

        Assert.Equal(160, rig["slow"].Estimate.Value, 0.01);
        Assert.Equal((154, 154), (Math.Round(rig["slow"].Raw, 2), Math.Round(rig["plain"].Estimate.Value, 2)));

        // A thermometer with no stated lag is allowed one of 20 s.
        Assert.Equal(double.Hypot(1, 20 * 0.1), rig["plain"].Estimate.Sigma, 0.01);
    }

    [Fact]
    public void Calibration_finds_a_tanks_storage_and_a_thermometers_lag()
    {
        string yaml = Tank.Replace("BALANCE", "{ equation: inflow = outflow, steady: true }\n    twins: T_quick = T_slow")
            .Replace("model:", "  T_quick: { unit: degC, sigma: 0.5 }\n  T_slow: { unit: degC, sigma: 0.5 }\nmodel:");

        // A lag τ turns sin(ω t) into sin(ω t − φ) cos φ, with tan φ = ω τ.
        const double turn = 2 * Math.PI / 1700;
        double shift = Math.Atan(turn * 45);
        var rows = Enumerable.Range(0, 8000).Select(row => 10.0 * row).Select(seconds => string.Join(',', (double[])
        [
            seconds, .. TankAt(seconds), 200 + (20 * Math.Sin(turn * seconds)) + (0.05 * random.Gauss()),
            200 + (20 * Math.Cos(shift) * Math.Sin((turn * seconds) - shift)) + (0.05 * random.Gauss()),
        ]));
        string data = scratch.Write("data.csv", $"time,inflow,outflow,level,T_quick,T_slow\n{string.Join('\n', rows)}");
        var result = Invocation.Scans("calibrate", scratch.Write("plant.yaml", yaml), data)[0];
        string Learned(string key) => result["learned"]!.AsArray().Single(found => found!.Text("key") == key)!.Text("value")!;

        Repository.Report($"{result["learned"]!.ToJsonString()}");
        Assert.Equal(45, double.Parse(Learned("lag").TrimEnd('s')), 3.0);
        Assert.Equal(20, double.Parse(Learned("storage").Split("level: ")[1].Split(',', ' ')[0]), 2.0);
        Assert.Empty(result["equations"]!.AsArray());
        Assert.Equal(0, result.Number("flagged_after"));
    }

    [Theory]
    [InlineData(1.0, false)]
    [InlineData(1.15, true)]
    public void An_on_off_pump_balances_on_average_and_its_meter_is_still_checked(double gain, bool isFlagged)
    {
        var rig = new Rig(Pump);
        var flags = new List<bool>();
        for (int seconds = 0; seconds < 4 * 3600; seconds += 5)
        {
            double pump = seconds % 250 < 100 ? 1 : 0;
            rig.StepAfter(5, pump * gain * (10 + (0.03 * random.Gauss())), 4 + (0.01 * random.Gauss()), pump);
            flags.Add(rig.Qualities.Any(quality => quality > Unchecked));
            Assert.True(rig["steam"].Quality <= Suspect);
        }

        Assert.Equal(isFlagged, flags.Contains(true));
        Assert.Equal(isFlagged, flags[^1440..].All(flag => flag));
        Assert.Equal(isFlagged, rig["steam"].Quality == Suspect);
        Assert.InRange(rig["steam"].Detectable, 0.2, 0.8);
        Assert.Equal(4, rig["steam"].Estimate.Value, 0.05);
    }

    [Theory]
    [InlineData("{ contact: true }", true)]
    [InlineData("{ sigma: 0.01, range: [0, 1] }", true)]
    [InlineData("{ sigma: 0.01, range: [0, 1], contact: false }", false)]
    [InlineData("{ sigma: 0.01, range: [0, 1], nominal: 0.4 }", false)]
    [InlineData("{ sigma: 0.01, range: [0, 1], unit: bar }", false)]
    public void A_flow_that_steps_with_a_contact_is_no_spike(string tag, bool isContact)
    {
        var rig = new Rig($"name: burner\ntags: {{ gas: {{ sigma: 1 }}, burner: {tag} }}");
        var reasons = Enumerable.Range(0, 60).SelectMany(scan => rig.Step(scan < 30 ? [400 + random.Gauss(), 1] : [0, 0]).Tags.Select(found => found.Reason).ToArray());

        Assert.Equal(!isContact, reasons.Contains(Reason.Spike));
    }

    [Theory]
    [InlineData("inflow = lag(outflow, level)", "fixed number of seconds")]
    [InlineData("inflow = lag(outflow, 0)", "fixed number of seconds")]
    [InlineData("inflow = rate(rate(level))", "inside each other")]
    [InlineData("{ equation: inflow = outflow, storage: { levle: 20 } }", "Did you mean 'level'?")]
    [InlineData("{ equation: inflow = outflow, storage: 20 }", "expected keys with values")]
    [InlineData("{ equation: inflow = outflow, transient: 10% }", "Add 'steady: true'")]
    [InlineData("{ equation: inflow = outflow, steady: true, transient: 0.1 }", "give a percentage")]
    [InlineData("{ equation: inflow = outflow, average: 1d }", "Use 2h or less")]
    public void A_mistake_gets_its_line_and_a_remedy(string balance, string remedy)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => new Rig(Tank.Replace("BALANCE", balance))).Problems);

        Assert.Equal(8, problem.Line);
        Assert.Contains(remedy, problem.Message);
    }

    [Fact]
    public void A_derived_value_names_the_doubtful_meters_behind_it_and_is_blank_when_it_has_no_meaning()
    {
        string yaml = Rig.Splitter.Replace("model:", "  other: { sigma: 1 }\nmodel:")
            + "\n  define: { twice: 2 * a, apart: 2 * other, share: { value: a / feed, when: feed > 10 } }";
        string data = "feed,a,b,other\n100,80,40,5\n100,,40,5\n5,3,2,5";
        JsonNode[] scans = Invocation.Scans("reconcile", scratch.Write("plant.yaml", yaml), scratch.Write("data.csv", data));
        static (string?, string?) Doubt(JsonNode scan, string name) =>
            (scan.Text($"derived.{name}.quality"), scan.At($"derived.{name}.doubtful")?.AsArray().Select(tag => $"{tag}").Order().Aggregate((a, b) => $"{a} {b}"));

        Assert.Equal(("suspect", "a b feed"), Doubt(scans[0], "twice"));
        Assert.Equal((null, null), Doubt(scans[0], "apart"));
        Assert.Equal(("substituted", "a"), Doubt(scans[1], "twice"));
        Assert.Equal(0.6, scans[1].Number("derived.share.value"), 1e-6);
        Assert.Null(scans[2].At("derived.share.value"));
    }

    /// <summary>The level swings by 30 and 10 mm with two periods, and the outflow with a third.</summary>
    private double[] TankAt(double seconds)
    {
        const double slow = 2 * Math.PI / 2300, quick = 2 * Math.PI / 1100;
        double level = (30 * Math.Sin(slow * seconds)) + (10 * Math.Sin(quick * seconds));
        double rate = (30 * slow * Math.Cos(slow * seconds)) + (10 * quick * Math.Cos(quick * seconds));
        double outflow = 10 + Math.Sin(seconds / 700);
        return [outflow + (20 * rate) + (0.03 * random.Gauss()), outflow + (0.03 * random.Gauss()), level + (0.1 * random.Gauss())];
    }
}
