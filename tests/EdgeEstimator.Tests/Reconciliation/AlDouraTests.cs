using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.Reconciliation;

public class AlDouraTests
{
    [Fact]
    public void Exactly_the_planted_errors_are_substituted()
    {
        var scans = Invocation.Scans("reconcile", AlDoura.PlantFile, AlDoura.ReadingsFile);

        Assert.Equal(AlDoura.Planted, scans.Select(scan => scan.TagsThatAre("substituted")));
        Assert.All(scans, scan => Assert.Empty(scan.TagsThatAre("suspect").Concat(scan.TagsThatAre("bad"))));
        Assert.All(scans, scan => Assert.Equal("ok", scan.Text("reconciliation.status")));
    }

    [Fact]
    public void The_real_plant_data_gives_the_published_estimates()
    {
        var published = Repository.ReadCsv(Repository.Reference("al-doura/published-estimates.csv"))[0];
        var scan = Invocation.Scans("reconcile", Repository.Reference("al-doura/plant.yaml"), Repository.Reference("al-doura/readings.csv"))[0];

        double worst = published.Max(tag => Math.Abs((scan.Number($"tags.{tag.Key}.value") / double.Parse(tag.Value)) - 1));
        Repository.Report($"Row 1: largest difference from the published estimates {worst:P2}, J = {scan.Number("reconciliation.objective"):F2}");
        Assert.InRange(worst, 0, 0.003);
        Assert.Equal(19.2, scan.Number("reconciliation.objective"), 0.05);
        Assert.Equal(37.16, scan.Number("reconciliation.limit"), 0.005);
        Assert.Equal(["M_f", "M_r", "P_eci", "P_ri", "P_ro", "T_ri"], scan.TagsThatAre("unchecked")
            .Where(tag => scan.Text($"tags.{tag}.reason") == "no-redundancy"));
        Assert.Equal(("unchecked", "weak-check"), (scan.Text("tags.M_a.quality"), scan.Text("tags.M_a.reason")));
        Assert.Equal(-2.8, scan.Number("tags.T_wm.normalized"), 0.05);
    }

    [Fact]
    public void Over_noise_the_statistics_are_those_of_theory()
    {
        const int scans = 4000;
        var (rig, random, truth) = (new Rig(AlDoura.Plant), new Random(1), AlDoura.Truth());
        double objective = 0, estimateError = 0, readingError = 0, flagged = 0, condemned = 0;
        for (int scan = 0; scan < scans; scan++)
        {
            double[] readings = AlDoura.Noisy(random);
            var result = rig.Row(readings);
            objective += result.Global.Objective / scans;
            estimateError += result.Tags.Select((tag, j) => Math.Pow((tag.Estimate.Value - truth[j]) / AlDoura.Sigmas[j], 2)).Sum();
            readingError += readings.Select((reading, j) => Math.Pow((reading - truth[j]) / AlDoura.Sigmas[j], 2)).Sum();
            flagged += rig.Qualities.Max() > Quality.Unchecked ? 1.0 / scans : 0;
            condemned += rig.Qualities.Contains(Quality.Substituted) ? 1.0 / scans : 0;
        }

        Repository.Report(
            $"Healthy rows: mean J {objective:F2}, Se/Sm {Math.Sqrt(estimateError / readingError):F3}, flagged {flagged:P2}, with a meter rejected {condemned:P2}");
        Assert.Equal(18, objective, 0.35);
        Assert.Equal(Math.Sqrt(16.0 / 34), Math.Sqrt(estimateError / readingError), 0.01);
        Assert.InRange(flagged, 0.001, 0.012);
    }

    [Fact]
    public void A_row_is_judged_the_same_whatever_came_before_it()
    {
        var rig = new Rig(AlDoura.Plant);
        TagResult[] first = [.. rig.Row(AlDoura.Rows[2]).Tags];
        rig.Row(AlDoura.Rows[3]);
        rig.Row(new double[34]);

        Assert.Equal(first, rig.Row(AlDoura.Rows[2]).Tags);
    }
}
