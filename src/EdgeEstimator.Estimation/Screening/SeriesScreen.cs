using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Results;

namespace EdgeEstimator.Estimation.Screening;

/// <summary>Screens a time series, in which a reading can also be frozen or a spike.</summary>
internal sealed class SeriesScreen(PlantModel model)
{
    public Screen Screen { get; } = new(model);

    public FreezeWatch[] Freezes { get; } = new FreezeWatch[model.Meters.Length];

    public StepWatch Steps { get; } = new(model);

    /// <param name="isChecked">By meter: whether others checked it in the last scan.</param>
    public void Check(ReadOnlySpan<Reading> readings, ReadOnlySpan<bool> isChecked, double elapsedSeconds)
    {
        Screen.Check(readings, allowsNoiseAtRest: true);
        for (int j = 0; j < Freezes.Length; j++)
        {
            var meter = model.Meters[j];
            bool shouldMove = !meter.IsContact || meter.FrozenAfterSeconds is not null;
            bool canFreeze = Screen.Reasons[j] == Reason.None && shouldMove;
            if (canFreeze && Freezes[j].IsFrozen(meter, readings[j], elapsedSeconds))
                Screen.TakeOut(j, Reason.Frozen);
        }

        Steps.Update(Screen.Accepted, readings, isChecked, elapsedSeconds);
        for (int j = 0; j < Freezes.Length; j++)
        {
            if (Steps.Changes[j].IsSpike)
                Screen.TakeOut(j, Reason.Spike);
        }
    }
}
