using System.Globalization;
using System.Text.Json;
using EdgeEstimator.Gateway.Messages;

namespace EdgeEstimator.Gateway.Watching.Intake;

/// <summary>Writes a clean copy of an untrusted value.</summary>
/// <exception cref="RefusedException">It has another shape.</exception>
internal delegate void Shape(JsonElement value, Utf8JsonWriter copy);

/// <param name="Otherwise">The JSON that is written if the field is absent or null. Null leaves it out.</param>
internal sealed record Member(string Name, Shape Shape, string? Otherwise = null, bool IsRequired = false);

/// <summary>
/// The parts from which <see cref="MessageShapes"/> are built. A copy has only the fields that its shape names, each
/// of the stated type and size, so no later code has to doubt it. Fields of a later release are left out.
/// </summary>
internal static class Shapes
{
    public static readonly Shape Number = (value, copy) => copy.WriteNumberValue(NumberIn(value));

    public static readonly Shape NumberOrNull = (value, copy) =>
    {
        if (value.ValueKind == JsonValueKind.Null)
            copy.WriteNullValue();
        else
            Number(value, copy);
    };

    public static readonly Shape Flag = (value, copy) => copy.WriteBooleanValue(
        value.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? value.GetBoolean()
            : throw new RefusedException("is neither true nor false"));

    public static readonly Shape Name = (value, copy) => copy.WriteStringValue(CheckedName(TextIn(value)));

    public static readonly Shape Text = (value, copy) =>
        copy.WriteStringValue(Printable(TextIn(value), WatchLimits.TextLength));

    public static readonly Shape Time = (value, copy) => copy.WriteStringValue(
        value.ValueKind == JsonValueKind.String && value.TryGetDateTimeOffset(out var time)
            ? MessageWriter.TimeText(time)
            : throw new RefusedException("is not a time"));

    public static readonly Shape Base64 = (value, copy) => copy.WriteBase64StringValue(
        value.ValueKind == JsonValueKind.String && value.TryGetBytesFromBase64(out byte[]? bytes)
            ? bytes
            : throw new RefusedException("is not Base64"));

    public static Member Required(string name, Shape shape) => new(name, shape, IsRequired: true);

    public static Member Optional(string name, Shape shape) => new(name, shape);

    public static Member OrNull(string name, Shape shape) => new(name, shape, "null");

    public static Member ListOrEmpty(string name, Shape item) => new(name, List(item), "[]");

    public static Member NamedOrEmpty(string name, Shape item) => new(name, Named(item), "{}");

    public static Shape Between(double least, double most) => (value, copy) => copy.WriteNumberValue(
        NumberIn(value) is var number && number >= least && number <= most
            ? number
            : throw new RefusedException(string.Create(CultureInfo.InvariantCulture, $"is outside {least} to {most}")));

    public static Shape Exactly(int wanted) => (value, copy) =>
        copy.WriteNumberValue(NumberIn(value) == wanted ? wanted : throw new RefusedException($"is not {wanted}"));

    /// <param name="unknown">Stands for any other word. If it is null, another word is refused.</param>
    public static Shape Word(string[] words, string? unknown = null) => (value, copy) => copy.WriteStringValue(
        TextIn(value) is var word && words.Contains(word)
            ? word
            : unknown ?? throw new RefusedException($"is not one of {string.Join(", ", words)}"));

    public static Shape List(Shape item, bool mayBeEmpty = true) => (value, copy) =>
    {
        Expect(value, JsonValueKind.Array, "is not a list");
        CheckCount(value.GetArrayLength());
        if (!mayBeEmpty && value.GetArrayLength() == 0)
            throw new RefusedException("is empty");
        copy.WriteStartArray();
        foreach (var entry in value.EnumerateArray())
        {
            item(entry, copy);
            CheckSize(copy);
        }

        copy.WriteEndArray();
    };

    /// <summary>An object whose keys are the plant's own names.</summary>
    public static Shape Named(Shape item) => (value, copy) =>
    {
        Expect(value, JsonValueKind.Object, "is not an object");
        CheckCount(value.GetPropertyCount());
        copy.WriteStartObject();
        foreach (var entry in value.EnumerateObject())
        {
            copy.WritePropertyName(CheckedName(entry.Name));
            item(entry.Value, copy);
            CheckSize(copy);
        }

        copy.WriteEndObject();
    };

    public static Shape Fields(params Member[] members) => (value, copy) =>
    {
        Expect(value, JsonValueKind.Object, "is not an object");
        copy.WriteStartObject();
        foreach (var member in members)
        {
            try
            {
                CopyMember(member, value, copy);
            }
            catch (RefusedException refused) when (refused is { Field: null, Reason: RefusalReason.Form })
            {
                refused.Field = member.Name;
                throw;
            }
        }

        copy.WriteEndObject();
    };

    /// <summary>On one line, and cut to a length.</summary>
    public static string Printable(string text, int mostLength)
    {
        if (text.Length > mostLength)
            text = $"{text[..(char.IsLowSurrogate(text[mostLength]) ? mostLength - 1 : mostLength)]}…";
        return text.Any(char.IsControl) ? string.Concat(text.Select(one => char.IsControl(one) ? ' ' : one)) : text;
    }

    private static void CopyMember(Member member, JsonElement parent, Utf8JsonWriter copy)
    {
        if (parent.TryGetProperty(member.Name, out var value) && value.ValueKind != JsonValueKind.Null)
        {
            copy.WritePropertyName(member.Name);
            member.Shape(value, copy);
        }
        else if (member.IsRequired)
        {
            throw new RefusedException("is missing");
        }
        else if (member.Otherwise is { } json)
        {
            copy.WritePropertyName(member.Name);
            copy.WriteRawValue(json, skipInputValidation: true);
        }
    }

    private static double NumberIn(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : throw new RefusedException("is not a number");

    private static string TextIn(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? value.GetString()! : throw new RefusedException("is not text");

    // A name is not cut as a text is, since two names could then become one.
    private static string CheckedName(string name) =>
        name.Length <= WatchLimits.NameLength && !name.Any(char.IsControl)
            ? name
            : throw new RefusedException(
                $"has a name of over {WatchLimits.NameLength} characters, or with a control character");

    private static void Expect(JsonElement value, JsonValueKind kind, string otherwise)
    {
        if (value.ValueKind != kind)
            throw new RefusedException(otherwise);
    }

    private static void CheckCount(int entries)
    {
        if (entries > WatchLimits.Entries)
            throw new RefusedException($"has a list of over {WatchLimits.Entries} entries", RefusalReason.Size);
    }

    // Escapes and filled-in fields can make a copy several times as large as its message.
    private static void CheckSize(Utf8JsonWriter copy)
    {
        if (copy.BytesCommitted + copy.BytesPending > WatchLimits.MessageBytes)
            throw RefusedException.TooLarge();
    }
}
