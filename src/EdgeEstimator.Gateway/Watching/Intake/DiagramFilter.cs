using System.Buffers;
using System.Text;
using System.Xml;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Plants.Diagram.Drawing;

namespace EdgeEstimator.Gateway.Watching.Intake;

/// <summary>
/// Writes a gateway's diagram anew, from the few elements and attributes that <see cref="LiveSvg"/> uses. None of
/// them can hold a script, a style or an address. All else is left out.
/// </summary>
internal sealed class DiagramFilter(XmlReader reader)
{
    private const string SvgNamespace = "http://www.w3.org/2000/svg";

    // Enough for numbers, paths, colours and keywords. Without a bracket or a colon there can be no url().
    private static readonly SearchValues<char> Plain =
        SearchValues.Create("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ .,-#");

    private static readonly string[] Elements = ["g", "path", "rect", "circle", "text", "title"];

    private readonly StringBuilder svg = new();

    /// <summary>What the page's scripts look for inside a tag or a part.</summary>
    [Flags]
    private enum Pieces
    {
        None = 0,
        Box = 1,
        Title = 2,
        Value = 4,
    }

    /// <summary>Null if it is no diagram of a plant, or is past a limit.</summary>
    public static string? Rebuild(byte[] packed)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            MaxCharactersInDocument = WatchLimits.DiagramBytes,
        };
        try
        {
            using var unpacked = PackedDrawing.Open(packed);
            using var reader = XmlReader.Create(unpacked, settings);
            return new DiagramFilter(reader).CopyRoot();
        }
        catch (Exception failure) when (failure is XmlException or InvalidDataException)
        {
            return null;
        }
    }

    private static bool IsPlain(ReadOnlySpan<char> value) => !value.ContainsAnyExcept(Plain);

    private static bool IsAllowed(string attribute, string value) => attribute switch
    {
        "x" or "y" or "width" or "height" or "rx" or "cx" or "cy" or "r" or "d" or "fill" or "stroke" or "stroke-width"
            or "stroke-dasharray" or "stroke-linejoin" or "font-size" or "font-weight" or "text-anchor" =>
            IsPlain(value),
        "transform" => value.StartsWith("translate(", StringComparison.Ordinal) && value.EndsWith(')')
            && IsPlain(value.AsSpan("translate(".Length..^1)),
        "class" => value is "name" or "value" or "pens",
        "role" => value == "button",
        "tabindex" => value == "0",
        "data-tag" or "data-part" or "data-type" or "data-medium" => value.Length <= WatchLimits.NameLength,
        _ => false,
    };

    private string? CopyRoot()
    {
        reader.MoveToContent();
        if (reader.Name != "svg" || reader.GetAttribute("viewBox") is not { } box || !IsPlain(box))
            return null;
        svg.Append($"<svg xmlns=\"{SvgNamespace}\"").Append(Canvas.Attribute("viewBox", box))
            .Append($" font-family=\"{Canvas.Fonts}\" fill=\"{Canvas.Ink}\">");
        CopyContent();
        return svg.Append("</svg>").ToString();
    }

    /// <summary>Leaves the reader after the end of the present element.</summary>
    private Pieces CopyContent()
    {
        var found = Pieces.None;
        bool isEmpty = reader.IsEmptyElement;
        reader.Read();
        if (isEmpty)
            return found;
        while (reader.NodeType != XmlNodeType.EndElement)
        {
            if (reader.NodeType == XmlNodeType.Element && Elements.Contains(reader.Name))
            {
                found |= CopyElement();
                continue;
            }

            if (reader.NodeType == XmlNodeType.Text)
                svg.Append(Markup.Escaped(Shapes.Printable(reader.Value, WatchLimits.TextLength)));
            reader.Skip();
        }

        reader.Read();
        return found;
    }

    private Pieces CopyElement()
    {
        if (reader.Depth > WatchLimits.Depth)
            throw new XmlException("The drawing is nested too deep.");
        string name = reader.Name;
        var own = name switch
        {
            "rect" => Pieces.Box,
            "title" => Pieces.Title,
            _ => reader.GetAttribute("class") == "value" ? Pieces.Value : Pieces.None,
        };
        var needed = reader.GetAttribute("data-tag") is not null ? Pieces.Box | Pieces.Title | Pieces.Value
            : reader.GetAttribute("data-part") is not null ? Pieces.Box
            : Pieces.None;

        svg.Append('<').Append(name);
        while (reader.MoveToNextAttribute())
        {
            if (IsAllowed(reader.Name, reader.Value))
                svg.Append(Canvas.Attribute(reader.Name, reader.Value));
        }

        reader.MoveToElement();
        svg.Append('>');
        if (!CopyContent().HasFlag(needed))
            throw new XmlException("A tag or a part lacks a piece.");
        svg.Append("</").Append(name).Append('>');
        return own;
    }
}
