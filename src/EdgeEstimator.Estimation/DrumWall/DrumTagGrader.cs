using EdgeEstimator.Estimation.Isolation;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Results;

namespace EdgeEstimator.Estimation.DrumWall;

/// <summary>Brings what the wall filter knows about its own sensors into their tags, where the static model knew less.</summary>
internal sealed class DrumTagGrader(DrumModel drum, Meter[] meters, WallFilter filter, ThermocoupleWatch watch, FluidSources fluid)
{
    /// <summary>It takes three to pin an error on one.</summary>
    public const int SensorsToCheck = 3;

    private const double WidestUsefulSigma = 15;

    // A drift goes on by this many sigmas before the average shows it. Measured on 7 K an hour, read every two minutes.
    private const double DriftWhileAveraging = 3;

    /// <param name="isLive">False when the filter had no reading in this scan.</param>
    /// <param name="doubt">The size of a disagreement between sensors that is not settled, in K.</param>
    public void Grade(ScanResult result, bool isLive, double doubt)
    {
        bool canCheck = isLive && watch.InUse + (fluid.Meter is null ? 0 : 1) >= SensorsToCheck && watch.Finding != WallFinding.Ambiguous && watch.LastingMisfit == 0;
        int group = Verdicts.NoGroup;
        for (int sensor = 0; sensor < drum.Thermocouples.Length; sensor++)
        {
            int meter = drum.Thermocouples[sensor].Meter;
            ref var tag = ref result.Tags[meter];
            if (!watch.IsInUse(sensor) || !isLive)
                Replace(ref tag, watch.IsRejected(sensor), isLive ? filter.Read(watch.Probes[sensor]) : Estimate.Unknown, doubt);
            else if (watch.IsInDispute(sensor))
                Suspect(result, meter, doubt, ref group);
            else if (canCheck && tag.Quality == Quality.Unchecked && watch.HasWitness(sensor))
                Confirm(ref tag, sensor);
        }

        if (group != Verdicts.NoGroup && watch.DisputeTakesInFluid() && fluid is { Source: FluidSource.Tag, Meter: { } inUse } && result.Tags[inUse].Quality == Quality.Unchecked)
            Suspect(result, inUse, doubt, ref group);
        if (drum.FluidMeter is { } fluidMeter && fluid.Source != FluidSource.Tag)
            Replace(ref result.Tags[fluidMeter], fluid.TagIsRejected, isLive ? filter.Read(fluid.Water) : Estimate.Unknown, doubt);
    }

    private void Confirm(ref TagResult tag, int sensor)
    {
        double sigma = meters[drum.Thermocouples[sensor].Meter].Accuracy.At(tag.Corrected);
        double detectable = (watch.DetectableMisfit(sensor) / DrumTracker.MisfitShare) + (DriftWhileAveraging * sigma);
        bool isChecked = detectable <= Tuning.MostDetectableSigmas * sigma;
        tag = tag with
        {
            Estimate = filter.Read(watch.Probes[sensor]).Widened(watch.UnexplainedMisfit),
            Quality = isChecked ? Quality.Good : Quality.Unchecked,
            Reason = isChecked ? Reason.None : Reason.WeakCheck,
            Detectable = detectable,
        };
    }

    private static void Replace(ref TagResult tag, bool isRejected, Estimate fromWall, double doubt)
    {
        if (tag.Quality != Quality.Bad && !(isRejected && tag.Quality < Quality.Suspect))
            return;
        fromWall = fromWall.Widened(doubt);
        bool isUseful = fromWall.Sigma < WidestUsefulSigma;
        tag = tag with
        {
            Estimate = isUseful ? fromWall : Estimate.Unknown,
            Quality = isUseful ? Quality.Substituted : Quality.Bad,
            Reason = tag.Quality == Quality.Bad ? tag.Reason : Reason.GrossError,
        };
    }

    private static void Suspect(ScanResult result, int meter, double doubt, ref int group)
    {
        var tag = result.Tags[meter];
        if (tag.Quality >= Quality.Suspect)
            return;
        result.Group[meter] = group = group == Verdicts.NoGroup ? meter : group;
        result.Tags[meter] = tag with { Estimate = new Estimate(tag.Corrected, tag.Estimate.Sigma).Widened(doubt), Quality = Quality.Suspect, Reason = Reason.Ambiguous };
    }
}
