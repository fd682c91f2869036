using EdgeEstimator.Estimation.Reconciliation;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Tests.Support;
using static EdgeEstimator.Estimation.Results.Quality;

namespace EdgeEstimator.Tests.Isolation;

/// <summary>Cases in which the first explanation is the wrong one.</summary>
public class SecondThoughtsTests
{
    private const string Valve = """
        name: valve
        tags: { flow: { sigma: 0.1, range: [0, 10] }, is_open: { sigma: 0.01 } }
        model: { equations: { shut: { equation: flow = 0, when: is_open < 0.5 } } }
        """;

    private const string Twins = """
        name: twins
        tags:
          feed_a: &flow { sigma: 0.6, range: [0, 100], nominal: 60 }
          feed_b: *flow
          steam: *flow
          fuel: *flow
          heater: *flow
        model:
          equations:
            same: feed_a = feed_b
            water: { equation: steam = feed_a, when: feed_a > 5 or steam > 5 }
            firing: { equation: fuel = steam, when: feed_a > 5 or steam > 5 }
            heating: { equation: heater = feed_a, when: feed_a > 5 or steam > 5 }
        """;

    [Fact]
    public void A_switch_is_no_more_believed_than_the_meter_it_contradicts()
    {
        var rig = new Rig(Valve);
        rig.Row(3, 0);

        Assert.Equal((Suspect, 3), (rig["flow"].Quality, rig["flow"].Estimate.Value));
    }

    [Fact]
    public void A_switch_that_is_late_condemns_nothing_for_longer_than_a_spike()
    {
        var rig = new Rig(Valve);
        for (int scan = 0; scan < 60; scan++)
        {
            rig.Step(scan >= 20 ? 3 : 0, scan >= 23 ? 1 : 0);
            Assert.True(rig["flow"].Quality < Substituted || rig["flow"].Reason == Reason.Spike, $"scan {scan}");
            Assert.Equal(Unchecked, rig["is_open"].Quality);
        }

        Assert.Equal(Unchecked, rig["flow"].Quality);
    }

    [Fact]
    public void Twin_transmitters_that_die_together_do_not_outvote_three_others()
    {
        var rig = new Rig(Twins);
        rig.Row(0, 0, 60, 60, 60);

        Assert.Equal([Substituted, Substituted, Good, Good, Good], rig.Qualities);
    }

    [Fact]
    public void Meters_rejected_in_an_upset_are_taken_back_even_if_that_switched_their_equations_off()
    {
        var rig = new Rig(Twins);
        for (int scan = 0; scan < 150; scan++)
            rig.Step(scan is >= 30 and < 50 ? [0, 0, 60, 60, 0] : [60, 60, 60, 60, 60]);

        Assert.All(rig.Qualities, quality => Assert.Equal(Good, quality));
    }

    [Fact]
    public void A_suspect_that_misses_a_reading_is_not_supplied_by_its_twin_as_if_that_were_sound()
    {
        var rig = new Rig(Rig.Splitter);
        for (int scan = 0; scan < 30; scan++)
            rig.Step(120, 60, 40);
        for (int scan = 0; scan < 5; scan++)
            rig.Step(120, double.NaN, 40);

        Assert.Equal([Suspect, Substituted, Suspect], rig.Qualities);
        Assert.Equal(60, rig["a"].Estimate.Value, rig["a"].Estimate.Sigma);
    }

    [Fact]
    public void A_meter_that_recovers_as_its_neighbour_fails_does_not_keep_the_blame()
    {
        var rig = new Rig(Rig.Splitter);
        for (int scan = 0; scan < 130; scan++)
            rig.Step(100, scan is >= 50 and < 100 ? 75 : 60, scan >= 100 ? 55 : 40);

        // Two of the three readings jumped, which could also be a change of load, so the group is named.
        Assert.Equal([Suspect, Suspect, Suspect], rig.Qualities);
    }

    [Fact]
    public void A_steady_balance_stays_in_force_through_a_step_in_load_and_narrows_again()
    {
        var rig = new Rig(Rig.Splitter.Replace("feed = a + b", "{ equation: feed = a + b, steady: true }"));
        var scans = Enumerable.Range(0, 3000)
            .Select(second => (rig.Step(second < 300 ? [180, 100, 80] : [30, 20, 10]).Steady, State: rig.Last.Equations[0], rig["a"].Detectable))
            .ToArray();

        Assert.All(scans, scan => Assert.Equal(EquationState.InForce, scan.State));
        Assert.Equal((true, false, true), (scans[299].Steady, scans[310].Steady, scans[1500].Steady));
        Assert.True(scans[330].Detectable > 2 * scans[299].Detectable);
        Assert.Equal(scans[299].Detectable, scans[^1].Detectable, 0.1);
        Assert.Equal([Good, Good, Good], rig.Qualities);
    }
}
