using EdgeEstimator.Tests.Support;
using static EdgeEstimator.Estimation.Results.Quality;

namespace EdgeEstimator.Tests.MovingPlants;

/// <summary>Faults that look like movement, and healthy signals that look like faults.</summary>
public class AwkwardSignalTests
{
    private const string Triplets = """
        name: triplets
        tags:
          a: { sigma: 1, range: [0, 200], nominal: 100 }
          b: { sigma: 1, range: [0, 200], nominal: 100 }
          c: { sigma: 1, range: [0, 200], nominal: 100 }
        model:
          equations:
            ab: { equation: a = b, steady: true }
            bc: { equation: b = c, steady: true }
        """;

    // 8 kg for each mm of level.
    private const string Drum = """
        name: drum
        tags:
          feed:    { unit: kg/s, sigma: 0.025, range: [-1, 8], nominal: 1.6 }
          steam:   { unit: kg/s, sigma: 0.025, range: [-1, 8], nominal: 1.6 }
          steam_2: { unit: kg/s, sigma: 0.025, range: [-1, 8], nominal: 1.6 }
          level:   { unit: mm, sigma: 5, range: [-300, 300], nominal: 0 }
        model:
          equations:
            water: { equation: feed = steam, storage: { level: 8 }, steady: true }
            twins: steam = steam_2
        """;

    private readonly Random random = new(1);

    [Fact]
    public void A_meter_that_runs_away_over_minutes_is_never_good_beyond_what_is_detectable()
    {
        var rig = new Rig(Triplets);
        for (int seconds = -1500; seconds < 1500; seconds += 5)
        {
            double error = seconds < 0 ? 0 : 20 * (1 - Math.Exp(-seconds / 150.0));
            rig.StepAfter(5, Noisy(100 + error, 0.2), Noisy(100, 0.2), Noisy(100, 0.2));

            Assert.True(rig["a"].Quality != Good || error < rig["a"].Detectable + 1.5, $"Good with an error of {error}.");
            Assert.True(rig["b"].Quality <= Unchecked);
        }

        Assert.Equal(Substituted, rig["a"].Quality);
    }

    [Fact]
    public void A_wrong_meter_that_comes_back_into_range_with_a_load_step_is_not_good()
    {
        var rig = new Rig(Triplets);
        for (int scan = 0; scan < 900; scan++)
        {
            double load = scan < 500 ? 100 : 50;
            rig.StepAfter(5, Noisy(load + (scan < 300 ? 0 : 120), 0.2), Noisy(load, 0.2), Noisy(load, 0.2));

            Assert.True(scan < 300 || rig["a"].Quality != Good, $"Good in scan {scan}.");
        }

        Assert.Equal(["a"], rig.TagsThatAre(Substituted));
    }

    [Fact]
    public void A_meter_that_turns_very_noisy_does_not_settle_as_good()
    {
        var rig = new Rig(Triplets);
        for (int scan = 0; scan < 1200; scan++)
        {
            rig.StepAfter(5, Noisy(100, scan < 200 ? 0.2 : 8), Noisy(100, 0.2), Noisy(100, 0.2));

            Assert.True(scan < 500 || rig["a"].Quality != Good, $"Good in scan {scan}.");
        }

        Assert.Equal(Good, rig["c"].Quality);
    }

    [Theory]
    [InlineData(1, 0.0)]
    [InlineData(12, 0.0)]
    [InlineData(1, 5.0)]
    public void A_level_that_is_noisy_held_or_has_a_deadband_condemns_no_flow_meter(int scansHeld, double deadband)
    {
        for (int start = 0; start < 5; start++)
        {
            var rig = new Rig(Drum);
            double shown = 0;
            for (int scan = 0; scan < 1000; scan++)
            {
                double level = Noisy(0, 1.5);
                shown = scan % scansHeld == 0 && Math.Abs(level - shown) > deadband ? level : shown;
                rig.StepAfter(5, Noisy(1.6, 0.008), Noisy(1.6, 0.008), Noisy(1.6, 0.008), shown);

                Assert.True(rig["feed"].Quality <= Unchecked, $"Flagged in scan {scan} of start {start}.");
            }
        }
    }

    [Fact]
    public void An_on_off_pump_with_no_contact_is_learned_from_its_first_few_steps()
    {
        var rig = new Rig(Drum);
        double level = 0;
        for (int seconds = 0; seconds < 3 * 3600; seconds += 5)
        {
            double feed = seconds % 500 < 200 ? 4 : 0;
            rig.StepAfter(5, Noisy(feed, 0.008), Noisy(1.6, 0.008), Noisy(1.6, 0.008), Noisy(level, 1.5));
            level += 5 * (feed - 1.6) / 8;

            Assert.True(seconds < 1800 || rig.Qualities.All(quality => quality <= Unchecked), $"Flagged at {seconds} s.");
        }
    }

    [Fact]
    public void Twins_that_disagree_in_one_row_at_low_flow_are_cleared_at_full_flow()
    {
        var rig = new Rig("""
            name: twins
            tags:
              a: { sigma: 1.5%, range: [-1, 30], nominal: 12 }
              b: { sigma: 1.5%, range: [-1, 30], nominal: 12 }
            model:
              equations:
                twins: a = b
            """);
        for (int row = 0; row < 20; row++)
            rig.StepAfter(600, Noisy(0.1, 0.02), Noisy(0.1, 0.02));
        rig.StepAfter(600, 0.6, 0.2);
        Assert.Contains(rig.Qualities, quality => quality >= Suspect);

        for (int row = 0; row < 8; row++)
            rig.StepAfter(600, Noisy(12, 0.05), Noisy(12, 0.05));

        Assert.Equal([Good, Good], rig.Qualities);
    }

    [Fact]
    public void A_contact_that_sticks_does_not_get_the_flow_behind_it_condemned()
    {
        var rig = new Rig("""
            name: branch
            tags:
              branch: { sigma: 1, range: [-5, 200], nominal: 100 }
              main:   { sigma: 1, range: [-5, 200], nominal: 100 }
              main_2: { sigma: 1, range: [-5, 200], nominal: 100 }
              open:   { contact: true }
            model:
              equations:
                valve: branch = open * main
                twins: main = main_2
            """);
        for (int scan = 0; scan < 2000; scan++)
        {
            rig.StepAfter(5, Noisy(scan < 100 ? 100 : 0, 0.2), Noisy(100, 0.2), Noisy(100, 0.2), 1);

            Assert.True(scan == 100 || rig["branch"].Quality <= Suspect, $"Condemned in scan {scan}.");
        }

        Assert.Equal(["branch", "open"], rig.TagsThatAre(Suspect));
    }

    private double Noisy(double value, double noise) => value + (noise * random.Gauss());
}
