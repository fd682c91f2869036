using EdgeEstimator.Estimation.Reconciliation;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Tests.Support;
using static EdgeEstimator.Estimation.Results.Quality;

namespace EdgeEstimator.Tests.MovingPlants;

/// <summary>What happens in one part of a plant costs the other parts nothing.</summary>
public class BlockTests
{
    private const string TwoBoilers = """
        name: two
        tags: { feed_1: &flow { sigma: 1 }, steam_1: *flow, feed_2: *flow, steam_2: *flow }
        model:
          define: { total: steam_1 + steam_2 }
          equations:
            water_1: { equation: feed_1 = steam_1, steady: true }
            water_2: { equation: feed_2 = steam_2, steady: true }
        """;

    [Fact]
    public void A_value_that_spans_two_blocks_adds_their_variances()
    {
        var rig = new Rig(TwoBoilers);
        var result = rig.Row(101, 99, 50, 52);

        Assert.Equal(151, rig.Derived("total").Value, 1e-9);
        Assert.Equal(1, rig.Derived("total").Sigma, 1e-9);
        Assert.Equal((4, 2), (Math.Round(result.Global.Objective, 9), result.Global.DegreesOfFreedom));
    }

    [Fact]
    public void One_boilers_ramp_is_nothing_to_its_neighbours_balance()
    {
        Rig still = new(TwoBoilers), ramping = new(TwoBoilers);
        for (int second = 0; second < 900; second++)
        {
            still.Step(100, 100, 50, 50);
            ramping.Step(100 + (0.1 * second), 100 + (0.1 * second), 50, 50);
        }

        Assert.Equal(still["feed_2"], ramping["feed_2"]);
        Assert.True(ramping["feed_1"].Detectable > 2 * still["feed_1"].Detectable);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_equation_with_no_solution_costs_only_what_depends_on_it(bool inSeries)
    {
        var rig = new Rig(Rig.Splitter + "\n    fixed: b = 40\n    impossible: x^2 + 1 = 0 * feed\n  unknowns: { x: { guess: 2 } }");
        var result = inSeries ? rig.Step(100, double.NaN, 40) : rig.Row(100, double.NaN, 40);

        Assert.Equal([EquationState.InForce, EquationState.InForce, EquationState.Undefined], result.Equations);
        Assert.Equal([Unchecked, Substituted, Good], rig.Qualities);
        Assert.Equal((60, Reason.NotConverged), (Math.Round(rig["a"].Estimate.Value, 6), rig["feed"].Reason));
        Assert.Equal(Estimate.Unknown, rig.Derived("x"));
    }

    [Fact]
    public void The_detectable_error_is_flagged_nine_times_in_ten()
    {
        var (rig, random) = (new Rig(Rig.Splitter), new Random(1));
        rig.Row(100, 60, 40);
        double detectable = rig["a"].Detectable;
        int flagged = Enumerable.Range(0, 4000)
            .Count(_ => rig.Row(100 + random.Gauss(), 60 + detectable + random.Gauss(), 40 + random.Gauss()).Tags[1].Quality >= Suspect);

        // (z of 0.995 on both sides, plus z of 0.9) √3
        Assert.Equal((2.807 + 1.282) * Math.Sqrt(3), detectable, 0.01);
        Assert.Equal(0.9, flagged / 4000.0, 0.02);
    }

    [Theory]
    [InlineData(3.4, Good, Reason.None)]
    [InlineData(3.6, Unchecked, Reason.WeakCheck)]
    [InlineData(500, Unchecked, Reason.NoRedundancy)]
    internal void A_tag_is_good_only_if_an_error_of_15_sigmas_would_show(double otherSigma, Quality quality, Reason reason)
    {
        // 4.089 √(1 + σ²) passes 15 at σ = 3.53.
        var rig = new Rig($"name: twins\ntags: {{ a: {{ sigma: 1 }}, b: {{ sigma: {otherSigma} }} }}\nmodel: {{ equations: {{ same: a = b }} }}");
        rig.Row(50, 50);

        Assert.Equal((quality, reason), (rig["a"].Quality, rig["a"].Reason));
        Assert.Equal(reason == Reason.NoRedundancy, double.IsNaN(rig["a"].Detectable));
    }
}
