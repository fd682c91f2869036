using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Tests.Support;
using static EdgeEstimator.Estimation.Results.Quality;

namespace EdgeEstimator.Tests.Screening;

public class FreezeTests
{
    private const string Lone = "name: lone\ntags: { x: { sigma: 1, range: [-10, 200] } }";
    private const int Seeds = 50;

    private static readonly Meter Flow = new("flow", new Accuracy(1)) { Low = -10, High = 200, Rest = 0 };
    private static readonly Meter TwoWay = Flow with { Low = -200 };
    private static readonly Meter Temperature = Flow with { Rest = null };

    private readonly Random random = new(1);

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.2)]
    public void A_noisy_reading_that_sticks_is_frozen_until_it_moves(double ramp)
    {
        var rig = new Rig(Lone);
        for (int scan = 0; scan < 60; scan++)
            rig.Step(50 + (ramp * scan) + (0.05 * random.Gauss()));
        double stuck = rig["x"].Raw;
        for (int scan = 0; scan < 25; scan++)
            rig.Step(stuck);

        Assert.Equal((Bad, Reason.Frozen), (rig["x"].Quality, rig["x"].Reason));
        Assert.Equal(Unchecked, rig.Step(stuck + 0.1).Tags[0].Quality);
    }

    [Theory]
    [InlineData("steady")]
    [InlineData("valve shuts")]
    [InlineData("valve wide open")]
    [InlineData("ramp, then hold")]
    [InlineData("rounded ramp, then hold")]
    [InlineData("coarse converter")]
    [InlineData("slow update")]
    [InlineData("set point changes")]
    public void A_reading_that_is_rightly_constant_is_not_frozen(string signal)
    {
        var rig = new Rig(Lone);
        double held = 50;
        for (int scan = 0; scan < 3000; scan++)
        {
            rig.Step(signal switch
            {
                "steady" => 50,
                "valve shuts" => scan < 100 ? 50 + random.Gauss() : 0,
                "valve wide open" => scan < 100 ? 190 + random.Gauss() : 200,
                "ramp, then hold" => 0.137 * Math.Min(scan, 500),
                "rounded ramp, then hold" => Math.Round(0.137 * Math.Min(scan, 500), 1),
                "coarse converter" => Math.Round(50.5 + (0.5 * Math.Min(scan, 300) / 300) + (0.1 * random.Gauss())),
                "slow update" => held = scan % 30 == 0 ? 50 + random.Gauss() : held,
                _ => held = scan < 200 && scan % 10 == 0 ? random.Next(40, 60) : held,
            });
            Assert.True(rig["x"].Reason != Reason.Frozen, $"frozen at scan {scan}");
        }
    }

    [Fact]
    public void The_user_can_state_when_a_tag_is_frozen()
    {
        var rig = new Rig(
            "name: two\ntags: { soon: { sigma: 1, frozen_after: 1min }, never: { sigma: 1, frozen_after: never } }");
        for (int scan = 0; scan < 50; scan++)
            rig.StepAfter(1, 50, 50 + random.Gauss());
        Assert.Equal([Unchecked, Unchecked], rig.Qualities);
        for (int scan = 0; scan < 200; scan++)
            rig.StepAfter(1, 50, 50);

        Assert.Equal([Bad, Unchecked], rig.Qualities);
    }

    [Theory]
    [InlineData("faint noise", 25)]
    [InlineData("filtered", 25)]
    [InlineData("slow wave", 25)]
    [InlineData("rounded slow wave", 150)]
    [InlineData("warming", 25)]
    [InlineData("level", 25)]
    [InlineData("swinging level", 25)]
    [InlineData("level on a flow's range", 25)]
    [InlineData("coarse noise", 600)]
    [InlineData("coarse wave", 1200)]
    [InlineData("slow update", 400)]
    [InlineData("after a long stop", 25)]
    public void A_signal_that_sticks_is_frozen_soon_after_and_not_before(string signal, int within)
    {
        const int stuckFrom = 3000;
        var meter = signal switch
        {
            "warming" => Temperature,
            "level" or "swinging level" => TwoWay with { Nominal = 0 },
            _ => Flow,
        };
        for (int seed = 0; seed < Seeds; seed++)
        {
            var noise = new Random(seed);
            double held = 50;
            double Healthy(int scan) => signal switch
            {
                "faint noise" => 50 + (0.001 * noise.Gauss()),
                "filtered" => held += 0.01 * (50 + (5 * Math.Sin(scan / 300.0)) + (0.1 * noise.Gauss()) - held),
                "slow wave" => 50 + (5 * Math.Sin((scan / 900.0) + seed)),
                "rounded slow wave" => Math.Round(50 + (5 * Math.Sin((scan / 30.0) + seed)), 2),
                "warming" => 150 - (130 * Math.Exp(-scan / 2000.0)),
                "level" or "level on a flow's range" => scan == stuckFrom ? 0.34 : 0.6 * noise.Gauss(),
                "swinging level" => (20 * Math.Sin(Math.PI * scan / 1000)) + (0.3 * noise.Gauss()) + 0.34,
                "coarse noise" => Math.Round(50 + (0.4 * noise.Gauss())),
                "coarse wave" => Math.Round(50 + (4 * Math.Sin(scan / 50.0)) + (0.1 * noise.Gauss())),
                "slow update" => held = scan % 30 == 0 ? 50 + (0.5 * noise.Gauss()) : held,
                _ => scan is > 100 and < 2900 ? 0 : 50 + noise.Gauss(),
            };
            double[] values = [.. Enumerable.Range(0, stuckFrom + 1).Select(Healthy)];

            int found = FirstFrozen(meter, values.Concat(Enumerable.Repeat(values[^1], within)));
            Assert.True(found > stuckFrom, $"seed {seed}: frozen at {found}");
        }
    }

    [Theory]
    [InlineData("steps to an offset")]
    [InlineData("runs down to an offset")]
    [InlineData("shut, then quiet")]
    [InlineData("low-flow cut-off")]
    [InlineData("two-way flow shuts")]
    [InlineData("temperature clamps")]
    [InlineData("contact")]
    [InlineData("three states")]
    [InlineData("set point steps")]
    [InlineData("set point ramps")]
    [InlineData("filtered set point")]
    [InlineData("counter stops")]
    [InlineData("coarse warm-up")]
    [InlineData("coarse noise")]
    [InlineData("coarse drift")]
    [InlineData("flicker ends")]
    public void A_healthy_signal_is_never_frozen(string signal)
    {
        const int quietFrom = 2000;
        var meter = signal switch
        {
            "two-way flow shuts" => TwoWay,
            "temperature clamps" or "coarse warm-up" => Temperature,
            "contact" or "three states" => Flow with { Accuracy = new Accuracy(0.01) },
            _ => Flow,
        };
        for (int seed = 0; seed < Seeds; seed++)
        {
            var noise = new Random(seed);
            double held = 50;
            double target = 50;
            double Target(int scan) => target = scan < quietFrom && scan % 100 == 0 ? noise.Next(30, 90) : target;
            double Value(int scan, bool isActive) => signal switch
            {
                "steps to an offset" => isActive ? 50 + noise.Gauss() : 0.4,
                "runs down to an offset" => isActive ? 50 - (0.025 * scan) + (0.2 * noise.Gauss()) : -0.3,
                "shut, then quiet" => isActive ? (scan < 50 ? 50 : 0) + (0.2 * noise.Gauss()) : 0.1,
                "low-flow cut-off" => isActive ? 120 + noise.Gauss() : 7,
                "two-way flow shuts" => isActive ? -80 + noise.Gauss() : 0.4,
                "temperature clamps" => Math.Min(200, 150 + (0.025 * scan) + noise.Gauss()),
                "contact" => held = isActive ? noise.Next(2) : 1,
                "three states" => held = isActive && scan % 5 == 0 ? noise.Next(1, 4) : held,
                "set point steps" => Target(scan),
                "set point ramps" => held += Math.Clamp(Target(scan) - held, -0.9, 0.9),
                "filtered set point" => Math.Round(held += 0.2 * (Target(scan) - held), 3),
                "counter stops" => held += isActive ? noise.Between(0.02, 0.06) : 0,
                "coarse warm-up" => Math.Round(150 - (130 * Math.Exp(-scan / 100.0)) + (0.05 * noise.Gauss())),
                "coarse noise" => Math.Round(50 + (0.2 * noise.Gauss())),
                "coarse drift" => Math.Round((held += 0.03 * noise.Gauss()) + (0.05 * noise.Gauss())),
                _ => Math.Round((isActive ? 50.5 : 51) + (0.05 * noise.Gauss())),
            };

            int found = FirstFrozen(meter, Enumerable.Range(0, 20_000).Select(scan => Value(scan, scan < quietFrom)));
            Assert.True(found < 0, $"seed {seed}: frozen at {found}");
        }
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(200, false)]
    [InlineData(50, false)]
    [InlineData(50, true)]
    public void A_stated_time_is_always_obeyed(double value, bool isRepeat)
    {
        var meter = Flow with { FrozenAfterSeconds = 60 };
        var watch = new FreezeWatch();
        for (int scan = 0; scan < 700; scan++)
            Assert.Equal(scan >= 600, watch.IsFrozen(meter, new Reading(value, IsRepeat: isRepeat && scan > 0), 0.1));

        Assert.Equal(value, watch.FrozenAt);
        Assert.False(watch.IsFrozen(meter, new Reading(value - 1), 1000));
    }

    [Fact]
    public void Repeats_of_one_sample_are_no_evidence_of_a_freeze()
    {
        var watch = new FreezeWatch();
        for (int scan = 0; scan < 100; scan++)
            watch.IsFrozen(Flow, new Reading(50 + random.Gauss()), 1);

        for (int scan = 0; scan < 1000; scan++)
            Assert.False(watch.IsFrozen(Flow, new Reading(50, IsRepeat: scan > 0), 1));
    }

    [Fact]
    public void One_freeze_does_not_hide_the_next()
    {
        var watch = new FreezeWatch();
        for (int freeze = 0; freeze < 3; freeze++)
        {
            for (int scan = 0; scan < 100; scan++)
                Assert.False(watch.IsFrozen(Flow, new Reading(50 + random.Gauss()), 1));
            Assert.InRange(Enumerable.Range(0, 1000).Count(_ => !watch.IsFrozen(Flow, new Reading(50), 1)), 1, 25);
        }
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(600.0, true)]
    [InlineData(double.PositiveInfinity, false)]
    public void A_resumed_freeze_lasts_until_the_reading_differs(double? frozenAfter, bool isFrozen)
    {
        var meter = Flow with { FrozenAfterSeconds = frozenAfter };
        var watch = new FreezeWatch();
        Assert.Null(watch.FrozenAt);
        watch.ResumeFrozen(1.7);
        Assert.Equal(1.7, watch.FrozenAt);

        for (int scan = 0; scan < 50; scan++)
            Assert.Equal(isFrozen, watch.IsFrozen(meter, new Reading(1.7), 1));
        Assert.False(watch.IsFrozen(meter, new Reading(1.8), 1));
        Assert.Null(watch.FrozenAt);
        Assert.False(watch.IsFrozen(meter, new Reading(1.7), 1));
    }

    [Theory]
    [InlineData(", frozen_after: 10min", 410)]
    [InlineData("", 425)]
    public void A_level_near_zero_and_a_smooth_temperature_are_both_found_stuck(string setting, int levelBy)
    {
        using var scratch = new Scratch();
        string stuck = Path.Combine(Repository.Root, "tests", "cases", "verdicts", "stuck");
        string yaml = File.ReadAllText($"{stuck}.yaml").Replace(", frozen_after: 10min", setting);
        var scans = Invocation.Scans("replay", scratch.Write("plant.yaml", yaml), $"{stuck}.csv");

        foreach (var (tag, foundBy) in new[] { ("level", levelBy), ("T_steam", 450) })
        {
            Assert.DoesNotContain(scans[..400], scan => scan.Text($"tags.{tag}.reason") == "frozen");
            Assert.All(scans[foundBy..], scan => Assert.Equal("frozen", scan.Text($"tags.{tag}.reason")));
        }
    }

    /// <summary>The index of the first value that is called frozen, or −1.</summary>
    private static int FirstFrozen(Meter meter, IEnumerable<double> values)
    {
        var watch = new FreezeWatch();
        foreach (var (scan, value) in values.Index())
        {
            if (watch.IsFrozen(meter, new Reading(value), 1))
                return scan;
        }

        return -1;
    }
}
