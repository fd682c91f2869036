using EdgeEstimator.Estimation;
using EdgeEstimator.Estimation.DrumWall;
using EdgeEstimator.Estimation.Dynamics;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Placement;
using EdgeEstimator.Estimation.Results;
using EdgeEstimator.Estimation.Screening;
using EdgeEstimator.Plants.Alarms;
using EdgeEstimator.Plants.Equipment;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Totals;
using EdgeEstimator.Plants.Units;
using EdgeEstimator.Plants.Values;

namespace EdgeEstimator.Plants;

/// <param name="Column">Its heading in a historian file.</param>
internal sealed record Tag(Meter Meter, Unit Unit, string Column, string? Description, TagSource? Source, TagSource? Backup, int Line)
{
    public string Name => Meter.Name;

    /// <summary>Of installing a candidate.</summary>
    public double? Cost { get; init; }

    /// <summary>Null if the file does not say.</summary>
    public bool? IsContact { get; init; }

    public OutOfService? OutOfService { get; init; }

    public IEnumerable<TagSource> Sources => new[] { Source, Backup }.OfType<TagSource>();
}

/// <summary>A constant that is marked for calibration.</summary>
/// <param name="Parameters">Its places among the graph's parameters: one, or one for each of <paramref name="Loads"/>.</param>
/// <param name="Load">The graph node of what it depends on, once the model is read.</param>
/// <param name="Points">How many loads its table is to have.</param>
internal sealed record FittedConstant(string Name, int[] Parameters, double[] Loads, Func<int>? Load, int Points);

/// <summary>The plant, as a checked file describes it. Past this point nothing looks a name up or checks it.</summary>
internal sealed record Plant
{
    public required string File { get; init; }

    public required string Name { get; init; }

    public required UnitTable Units { get; init; }

    public required Tag[] Tags { get; init; }

    /// <summary>Null if all of the model is written by hand.</summary>
    public required EquipmentModel? Equipment { get; init; }

    public required PlantModel Model { get; init; }

    public required FittedConstant[] Fitted { get; init; }

    /// <summary>The unit each derived value is published in.</summary>
    public required Unit[] DerivedUnits { get; init; }

    /// <summary>By the model's variables: the unit in which a change in each is reported.</summary>
    public required Unit[] VariableUnits { get; init; }

    public required int[] EquationLines { get; init; }

    public required int[] DerivedLines { get; init; }

    public required OperatingPoint[] Loads { get; init; }

    public required DrumModel? Drum { get; init; }

    public required DynamicModel? Dynamics { get; init; }

    public required Unit[] DynamicUnits { get; init; }

    public required int[] DynamicLines { get; init; }

    public required Problem[] Warnings { get; init; }

    public required SiteCalendar Calendar { get; init; }

    public AlarmRule[] Alarms { get; init; } = [];

    public TotalsPlan Totals { get; init; } = new();

    public Renames Renames { get; init; } = Renames.None;

    /// <summary>Without what no verdict or finding needs, so that a scan is quicker.</summary>
    public Plant ForVerdicts() => this with
    {
        Model = Model with { Derived = [] },
        Drum = null,
        Dynamics = null,
        Alarms = [],
        Totals = new(),
    };

    /// <summary>Sets aside the readings of the meters that are out of service at this time.</summary>
    public void MarkOutOfService(Span<Reading> readings, DateTimeOffset? time)
    {
        for (int tag = 0; tag < Tags.Length; tag++)
        {
            if (Tags[tag].OutOfService?.Covers(time) == true)
                readings[tag] = readings[tag] with { Fault = Reason.OutOfService };
        }
    }

    public Estimator CreateEstimator() => Prepare(() => new Estimator(Model, Drum, Dynamics));

    public RowEstimator CreateRowEstimator() =>
        Prepare(() => new RowEstimator(Model, Drum is not null, Dynamics?.Outputs.Length ?? 0));

    /// <summary>Builds something that compiles the model, and reports a model that is too large as a mistake in the file.</summary>
    public T Prepare<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (ModelTooLargeException tooLarge)
        {
            throw new InputException(File, 0, $"the model is too large: {tooLarge.Message}. Split long sums and chains with entries under 'unknowns'.");
        }
    }
}
