using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Tests.Support;
using static EdgeEstimator.Estimation.Results.Quality;

namespace EdgeEstimator.Tests.Screening;

public class ScreeningTests
{
    private const string Lone = "name: lone\ntags: { x: { sigma: 1, range: [-10, 200] } }";

    private readonly Random random = new(1);

    [Theory]
    [InlineData(double.NaN, "NotANumber")]
    [InlineData(double.PositiveInfinity, "NotANumber")]
    [InlineData(200.01, "OutOfRange")]
    [InlineData(-2.01, "OutOfRange")]
    public void An_unusable_reading_is_replaced(double value, string reason)
    {
        var rig = new Rig(Rig.Splitter);
        rig.Step([new Reading(100), new Reading(value), new Reading(40)], 1);

        Assert.Equal((Substituted, reason), (rig["a"].Quality, rig["a"].Reason.ToString()));
        Assert.Equal(60, rig["a"].Estimate.Value, 1e-6);
    }

    [Fact]
    public void Noise_around_zero_on_a_shut_line_is_not_out_of_range()
    {
        var rig = new Rig(Rig.Splitter);
        for (int scan = 0; scan < 100; scan++)
        {
            rig.Step(40, 0.3 * random.Gauss(), 40);
            Assert.Equal(Good, rig["a"].Quality);
        }
    }

    [Fact]
    public void A_spike_costs_one_scan_and_so_does_a_lone_step()
    {
        var rig = new Rig(Lone);
        var reasons = Enumerable.Range(0, 40).Select(scan => rig.Step((scan == 10 || scan >= 20 ? 90 : 50) + (0.3 * random.Gauss())).Tags[0].Reason).ToArray();

        Assert.Equal([10, 20], Enumerable.Range(0, 40).Where(scan => reasons[scan] == Reason.Spike));
    }

    [Fact]
    public void A_spike_in_a_balance_is_replaced_and_blames_no_neighbour()
    {
        var rig = new Rig(Rig.Splitter);
        for (int scan = 0; scan < 30; scan++)
        {
            rig.Step(100 + (0.3 * random.Gauss()), (scan == 15 ? 95 : 60) + (0.3 * random.Gauss()), 40 + (0.3 * random.Gauss()));
            Assert.Equal(scan == 15 ? [Unchecked, Substituted, Unchecked] : [Good, Good, Good], rig.Qualities);
            Assert.Equal(60, rig["a"].Estimate.Value, 1.5);
        }
    }

    [Fact]
    public void A_real_step_that_the_meters_share_is_no_spike()
    {
        var rig = new Rig(Rig.Splitter);
        for (int scan = 0; scan < 60; scan++)
        {
            double a = scan < 20 ? 60 : 90, b = scan < 40 ? 40 : 0;
            rig.Step(a + b + (0.3 * random.Gauss()), a + (0.3 * random.Gauss()), b + (0.3 * Math.Abs(random.Gauss())));
            Assert.Equal([Good, Good, Good], rig.Qualities);
        }
    }

    [Fact]
    public void A_steep_ramp_is_not_cut_into_spikes()
    {
        var rig = new Rig(Lone);
        var qualities = Enumerable.Range(0, 40).Select(scan => rig.Step(10.0 * Math.Max(0, scan - 20)).Tags[0].Quality).ToArray();

        Assert.Single(qualities, Bad);
    }
}
