using EdgeEstimator.Estimation.Isolation;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Screening;

namespace EdgeEstimator.Estimation.Series;

/// <summary>What a restart must not forget about one meter, prior or uncertain equation.</summary>
/// <param name="Record">Its group is a number that only means something among those that were saved together.</param>
/// <param name="FrozenAt">The reading at which a meter is stuck, if it is.</param>
internal sealed record SavedState(string Name, VariableKind Kind, MeterRecord Record, double? FrozenAt);

/// <summary>Saves and resumes the states by name, so that they also outlive a change of the plant file.</summary>
internal sealed class VerdictMemory(PlantModel model, BlockTracker[] blocks, FreezeWatch[] freezes)
{
    private readonly MeterState[] lastSeen = new MeterState[model.Variables.Length];

    /// <summary>True if a state has changed since the last call. It allocates nothing.</summary>
    public bool HasNews()
    {
        bool hasNews = false;
        foreach (var block in blocks)
        {
            int[] inPlant = block.Solution.Block.Variables;
            for (int j = 0; j < inPlant.Length; j++)
            {
                var state = FrozenAt(inPlant[j]) is null ? block.States.Records[j].State : MeterState.Frozen;
                hasNews |= state != lastSeen[inPlant[j]];
                lastSeen[inPlant[j]] = state;
            }
        }

        return hasNews;
    }

    /// <summary>All that is not simply trusted.</summary>
    public SavedState[] Save() =>
    [
        .. from block in blocks
           let inPlant = block.Solution.Block.Variables
           from j in Enumerable.Range(0, inPlant.Length)
           let record = block.States.Records[j]
           let variable = model.Variables[inPlant[j]]
           where record.State != MeterState.Trusted || FrozenAt(inPlant[j]) is not null
           let inGroup = record.Group == Verdicts.NoGroup ? Verdicts.NoGroup : inPlant[record.Group]
           select new SavedState(variable.Name, variable.Kind, record with { Group = inGroup }, FrozenAt(inPlant[j])),
    ];

    /// <summary>Before the first scan. What the plant no longer has, or no longer tests, is passed over.</summary>
    public void Resume(IEnumerable<SavedState> saved)
    {
        var byName = saved.ToLookup(state => (state.Name, state.Kind));
        foreach (var block in blocks)
        {
            var leaders = new Dictionary<int, int>();
            foreach (var (j, inPlant) in block.Solution.Block.Variables.Index())
            {
                var variable = model.Variables[inPlant];
                if (!variable.CanBeBlamed || byName[(variable.Name, variable.Kind)].FirstOrDefault() is not { } state)
                    continue;
                if (state.FrozenAt is { } reading && inPlant < freezes.Length)
                    freezes[inPlant].ResumeFrozen(reading);

                // With no equation left to clear it, an accusation would stand for ever.
                if (block.Solution.Block.Equations.Length == 0)
                    continue;
                bool isSuspect = state.Record.State == MeterState.Suspect;
                if (isSuspect)
                    leaders.TryAdd(state.Record.Group, j);
                block.States.Records[j] = state.Record with
                {
                    Group = isSuspect ? leaders[state.Record.Group] : Verdicts.NoGroup,
                    ScansAccused = int.MaxValue,
                    Accusations = int.MaxValue,
                };
            }

            block.States.Publish();
        }

        HasNews();
    }

    private double? FrozenAt(int variable) => variable < freezes.Length ? freezes[variable].FrozenAt : null;
}
