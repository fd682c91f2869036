using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EdgeEstimator.Estimation.Steam;

/// <summary>A series and its derivatives, each times its variables: <c>X</c> is x ∂f/∂x, <c>XY</c> is x y ∂²f/∂x∂y.</summary>
internal readonly record struct SeriesSums(double Value, double X, double Y, double XX, double YY, double XY);

/// <summary>The sum of n x^I y^J, the form of nearly every IAPWS-IF97 equation.</summary>
internal sealed class PowerSeries((int I, int J, double N)[] terms)
{
    // Powers are filled four at a time, so each table has this many spare places at both ends.
    private const int Spare = 3;

    private readonly int lowestI = Math.Min(0, terms.Min(term => term.I)) - Spare;
    private readonly int highestI = Math.Max(0, terms.Max(term => term.I)) + Spare;
    private readonly int lowestJ = Math.Min(0, terms.Min(term => term.J)) - Spare;
    private readonly int highestJ = Math.Max(0, terms.Max(term => term.J)) + Spare;

    // What a term is multiplied by in each of the six sums, two sums to a vector.
    private readonly (Vector128<double> ValueAndX, Vector128<double> YAndXX, Vector128<double> YYAndXY)[] weights =
    [
        .. terms.Select(term => (
            Vector128.Create(1.0, term.I),
            Vector128.Create(term.J, term.I * (term.I - 1.0)),
            Vector128.Create(term.J * (term.J - 1.0), term.I * term.J))),
    ];

    public SeriesSums At(double x, double y)
    {
        Span<double> powersOfX = stackalloc double[highestI - lowestI + 1];
        Span<double> powersOfY = stackalloc double[highestJ - lowestJ + 1];
        FillPowers(powersOfX, x, -lowestI);
        FillPowers(powersOfY, y, -lowestJ);

        Vector128<double> valueAndX = default, yAndXX = default, yyAndXY = default;
        for (int k = 0; k < terms.Length; k++)
        {
            var (i, j, n) = terms[k];
            var term = Vector128.Create(n * powersOfX[i - lowestI] * powersOfY[j - lowestJ]);
            ref var weight = ref weights[k];
            valueAndX += weight.ValueAndX * term;
            yAndXX += weight.YAndXX * term;
            yyAndXY += weight.YYAndXY * term;
        }

        return new SeriesSums(valueAndX[0], valueAndX[1], yAndXX[0], yAndXX[1], yyAndXY[0], yyAndXY[1]);
    }

    // Four interleaved chains, since each multiplication must wait for the one before it.
    private static void FillPowers(Span<double> powers, double value, int zeroth)
    {
        ref double one = ref powers[zeroth];
        Fill(ref one, value, powers.Length - 1 - zeroth - Spare, direction: 1);
        Fill(ref one, 1 / value, zeroth - Spare, direction: -1);
    }

    private static void Fill(ref double zeroth, double value, int highest, int direction)
    {
        double a = 1, b = value, c = value * value, d = c * value, leap = c * c;
        for (int power = 0; power <= highest; power += 4)
        {
            ref double at = ref Unsafe.Add(ref zeroth, direction * power);
            (at, Unsafe.Add(ref at, direction), Unsafe.Add(ref at, 2 * direction), Unsafe.Add(ref at, 3 * direction)) = (a, b, c, d);
            (a, b, c, d) = (a * leap, b * leap, c * leap, d * leap);
        }
    }
}
