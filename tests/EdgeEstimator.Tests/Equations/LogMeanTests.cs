using EdgeEstimator.Estimation.Equations;

namespace EdgeEstimator.Tests.Equations;

public class LogMeanTests
{
    // From the definition, in Python's decimal arithmetic.
    [Theory]
    [InlineData(30, 10, 18.20478453253675)]
    [InlineData(0.5, 400, 59.76412935794766)]
    [InlineData(20, 20.3, 20.149627786062805)]
    [InlineData(20, 20.000001, 20.000000499999995)]
    [InlineData(20, 20, 20)]
    [InlineData(-30, -10, -18.20478453253675)]
    [InlineData(0, 0, 0)]
    public void The_value_is_the_log_mean(double first, double second, double expected) =>
        Assert.Equal(expected, LogMean.Of(first, second).Value, 1e-12);

    // The series ends at a ratio of 0.99 / 1.01, and the continuation runs from 0.001 to −1.
    [Theory]
    [InlineData(1)]
    [InlineData(0.99 / 1.01)]
    [InlineData(0.001)]
    [InlineData(0)]
    [InlineData(-1)]
    public void Value_and_slopes_are_continuous_where_the_formula_changes(double ratio)
    {
        var below = LogMean.Of(40, (40 * ratio) - 1e-11);
        var above = LogMean.Of(40, (40 * ratio) + 1e-11);

        Assert.Equal(below.Value, above.Value, 1e-8);
        Assert.Equal(below.ByFirst, above.ByFirst, 1e-7);
        Assert.Equal(below.BySecond, above.BySecond, 1e-7);
    }

    [Fact]
    public void It_rises_with_each_difference_and_stays_positive_just_below_zero()
    {
        double last = double.NegativeInfinity;
        for (double second = -60; second < 60; second += 0.01)
        {
            var mean = LogMean.Of(40, second);
            Assert.True(mean.Value > last && mean.ByFirst > 0 && mean.BySecond > 0, $"at {second}");
            Assert.True(second < -39 || mean.Value > 0, $"at {second}");
            last = mean.Value;
        }
    }

    [Fact]
    public void An_unknown_difference_gives_an_unknown_mean()
    {
        Assert.Equal(double.NaN, LogMean.Of(double.NaN, 0).Value);
        Assert.Equal(double.NaN, LogMean.Of(5, double.NaN).Value);
    }
}
