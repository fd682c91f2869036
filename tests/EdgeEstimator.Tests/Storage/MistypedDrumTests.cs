using EdgeEstimator.Gateway.Storage;
using EdgeEstimator.Tests.DrumWall;
using EdgeEstimator.Tests.Support;
using Microsoft.Extensions.Logging.Abstractions;

namespace EdgeEstimator.Tests.Storage;

public sealed class MistypedDrumTests : IDisposable
{
    // Water boils at 85.9 bar at this temperature, which gives this drum a hoop stress of 47 MPa.
    private const double Hot = 300, Cold = 90;

    private static readonly string Drum = DrumRig.Yaml([DrumRig.Outer], "fatigue: { 20: 1000000, 1000: 10 }");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("thickness: 0.182", "thickness: 0.0182")]
    [InlineData("inner_radius: 0.9144", "inner_radius: 1.8288")]
    [InlineData("fatigue:", "nozzle: { thermal_factor: 2, pressure_factor: 3 }\n  fatigue:")]
    public async Task A_mistake_that_is_corrected_leaves_no_cycle_even_if_the_drum_cycled_meanwhile(
        string right, string wrong)
    {
        await Run(Drum, Cold);
        var before = await Run(Drum, Hot);
        string mistyped = Drum.Replace(right, wrong);

        Assert.Equal(before, await Run(mistyped, Hot));
        await Run(mistyped, Cold);
        Assert.Equal(1.5, (await Run(mistyped, Hot)).Cycles);
        var after = await Run(Drum, Hot);

        Assert.Equal(0.5, before.Cycles);
        Assert.Equal((0.5, Math.Round(before.Usage, 7)), (after.Cycles, Math.Round(after.Usage, 7)));
    }

    [Fact]
    public async Task A_change_that_stays_keeps_the_earlier_cycles_and_counts_on()
    {
        string thinner = Drum.Replace("thickness: 0.182", "thickness: 0.1");
        await Run(Drum, Cold);
        await Run(Drum, Hot);

        Assert.Equal(0.5, (await Run(thinner, Hot)).Cycles);
        Assert.Equal(1, (await Run(thinner, Cold)).Cycles);
        Assert.Equal(1, (await Run(thinner, Cold)).Cycles);
    }

    [Fact]
    public async Task A_description_that_stood_for_months_is_no_mistake_when_it_is_changed_back()
    {
        string thinner = Drum.Replace("thickness: 0.182", "thickness: 0.1"),
            path = Path.Combine(scratch.Folder, "drum-cycles.json");
        await Run(Drum, Hot);
        await Run(thinner, Hot);
        await Run(thinner, Cold);
        File.WriteAllText(path, File.ReadAllText(path).Replace($"\"{DateTime.UtcNow.Year}-", "\"2001-"));

        Assert.Equal(0.5, (await Run(Drum, Cold)).Cycles);
    }

    /// <summary>One run of the gateway, long after the last, with a drum that is steady at a temperature.</summary>
    private async Task<(double Cycles, double Usage)> Run(string yaml, double celsius)
    {
        File.Delete(Path.Combine(scratch.Folder, "drum-wall.json"));
        var rig = new Rig(yaml);
        await using var store = new DrumStore(scratch.Folder, rig.Plant, rig.Estimator.Drum!, NullLogger.Instance);
        for (int scan = 0; scan < 30; scan++)
            rig.StepAfter(10, celsius + (0.01 * (scan % 2)), celsius - (0.01 * (scan % 2)));
        return (rig.Drum.Cycles, rig.Drum.FatigueUsage);
    }
}
