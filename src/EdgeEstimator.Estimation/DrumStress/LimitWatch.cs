using EdgeEstimator.Estimation.DrumWall;
using EdgeEstimator.Estimation.Results;

namespace EdgeEstimator.Estimation.DrumStress;

/// <summary>
/// Decides whether the drum may be called safe. An alarm needs evidence that a limit is passed, and "safe" needs
/// evidence that each one holds. Between the two lies "I cannot tell".
/// </summary>
internal sealed class LimitWatch(DrumModel drum, ThermocoupleWatch thermocouples, FluidSources fluid)
{
    /// <summary>A limit holds when its value is at least this far inside it.</summary>
    public const double SafeSigmas = 2;

    // Once unsure, the value must come this share of the limit further in, so that a relay does not chatter.
    private const double ReturnShare = 0.05;

    // Deeper in the wall, a change of the fluid arrives minutes late. The depth is a share of the thickness.
    private const double DeepestNearBore = 0.25;

    // A change at the bore is plain at the outside after this share of thickness² / diffusivity.
    private const double CrossingShare = 0.3, UsualCelsius = 200;

    private readonly double crossingSeconds = CrossingShare * drum.Thickness * drum.Thickness * drum.Steel.Density
        * drum.Steel.HeatCapacity.At(UsualCelsius) / drum.Steel.Conductivity.At(UsualCelsius);

    private readonly bool hasWitness = drum.Thermocouples.Any(sensor => PlaceOf(sensor) == Place.DeepBelow);
    private double secondsSinceStrain = double.PositiveInfinity;

    [Flags]
    private enum Place
    {
        None = 0,
        Bore = 1,
        DeepBelow = 2,
        Top = 4,
    }

    /// <summary>True if the drum has a sensor that shows a change at the bore at once.</summary>
    public static bool CanSeeBore(DrumModel drum) => drum.FluidMeter is not null || drum.PressureMeter is not null
        || drum.Thermocouples.Any(sensor => PlaceOf(sensor) == Place.Bore);

    /// <summary>True if the drum has a sensor in its upper half.</summary>
    public static bool CanSeeTop(DrumModel drum) => drum.Thermocouples.Any(sensor => PlaceOf(sensor) == Place.Top);

    /// <summary>Call once the drum's tags are graded.</summary>
    /// <param name="isLive">False when the filter had no reading in this scan.</param>
    public void Judge(ScanResult scan, bool isLive, double elapsedSeconds)
    {
        var result = scan.Drum!;
        var fluidQuality = fluid.Meter is { } meter ? scan.Tags[meter].Quality : Quality.Bad;
        bool isKnown = isLive && !double.IsNaN(result.Delta.Value);
        result.IsInDispute = thermocouples.Finding != WallFinding.None || thermocouples.LastingMisfit > 0
            || thermocouples.HasRejectedHotOne() || fluidQuality == Quality.Suspect;

        // A fluid sensor that comes loose looks like relief, until the wall has had time to deny it.
        bool isStrained = result.Margins[(int)Limited.Delta] < 0 || result.Margins[(int)Limited.Stress] < 0;
        secondsSinceStrain = isStrained ? 0 : secondsSinceStrain + elapsedSeconds;
        bool isReliefUnproved = secondsSinceStrain < crossingSeconds && fluidQuality != Quality.Good;

        result.IsSafe = isKnown && !result.IsInDispute;
        for (var limited = Limited.Delta; limited <= Limited.Rate; limited++)
        {
            ref var sight = ref result.Sights[(int)limited];
            var band = drum.Limits[limited];
            bool isInDoubt = result.IsInDispute || (isReliefUnproved && limited is Limited.Delta or Limited.Stress);
            sight = !band.IsSet ? LimitSight.Holds
                : result.Alarms[(int)limited] ? LimitSight.Passed
                : !isKnown || !IsSeen(limited, scan.Tags, fluidQuality) ? LimitSight.Unseen
                : isInDoubt || !IsWellInside(band, result.ValueOf(limited), sight) ? LimitSight.Unsure
                : LimitSight.Holds;
            result.IsSafe &= sight == LimitSight.Holds;
        }
    }

    // Enum.HasFlag allocates until the runtime has optimised its caller.
    private static bool Includes(Place seen, Place place) => (seen & place) == place;

    private static Place PlaceOf(Thermocouple sensor) =>
        double.CosPi(
            sensor.Angle / 180) > 0.01 ? Place.Top : sensor.Depth <= DeepestNearBore ? Place.Bore : Place.DeepBelow;

    private static bool IsWellInside(Band band, Estimate estimate, LimitSight before)
    {
        double reach = SafeSigmas * estimate.Sigma, mostShare = before == LimitSight.Unsure ? 1 - ReturnShare : 1;
        return band.ShareUsedBy(estimate.Value + reach) < mostShare
            && band.ShareUsedBy(estimate.Value - reach) < mostShare;
    }

    private bool IsSeen(Limited limited, ReadOnlySpan<TagResult> tags, Quality fluidQuality)
    {
        var seen = fluid.Source == FluidSource.Wall ? Place.None : Place.Bore;
        for (int sensor = 0; sensor < drum.Thermocouples.Length; sensor++)
            seen |= thermocouples.IsInUse(sensor) ? PlaceOf(drum.Thermocouples[sensor]) : Place.None;

        // Without the wall's own sensors, only other meters could deny a wrong fluid temperature.
        bool seesAcross = Includes(seen, Place.Bore)
            && (Includes(seen, Place.DeepBelow) || !hasWitness || fluidQuality == Quality.Good);

        // With no pressure reading the stress assumes saturation, which a drum that is full of water does not have.
        bool seesPressure = drum.PressureMeter is not { } meter
            || tags[meter].Quality is not (Quality.Suspect or Quality.Bad);
        return limited switch
        {
            Limited.TopToBottom => Includes(seen, Place.Top) && seen != Place.Top,
            Limited.Delta => seesAcross,
            Limited.Stress => seesAcross && seesPressure,
            _ => Includes(seen, Place.Bore),
        };
    }
}
