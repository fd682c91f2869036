using System.Globalization;

namespace EdgeEstimator.Gateway.Snapshots;

/// <summary>
/// A number with the digits that the scan message gives it, so that every output shows the same figure, whether the
/// scan is live or comes from the history. The default is a number that is not known.
/// </summary>
internal readonly struct PublishedNumber(double exact, string digits)
{
    private const int LongestText = 32;

    // Adding zero turns -0 into 0.
    private readonly double exact = exact + 0.0;
    private readonly string? digits = double.IsFinite(exact) ? digits : null;

    /// <summary>As the message has it, or null if it is not known.</summary>
    public string? Text => digits is null ? null : exact.ToString(digits, CultureInfo.InvariantCulture);

    /// <summary>What a reader of the message gets, or NaN. Rounding here keeps it off the scan loop.</summary>
    public double Rounded
    {
        get
        {
            if (digits is null)
                return double.NaN;
            Span<char> text = stackalloc char[LongestText];
            exact.TryFormat(text, out int length, digits, CultureInfo.InvariantCulture);
            return double.Parse(text[..length], CultureInfo.InvariantCulture);
        }
    }
}
