using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Plants.PlantFile;

/// <summary>Reads an address. A wrong one is not quoted back, since it may hold a password.</summary>
internal static class Endpoint
{
    /// <summary>Reads <c>scheme://host:port</c>.</summary>
    public static (string Host, int Port) Read(Setting setting, string scheme, int usualPort, string alternatives = "")
    {
        if (setting.Required($"\"{scheme}://HOST:{usualPort}\"").Text() is not { } text)
            return ("", usualPort);
        if (Parse(text, scheme) is { PathAndQuery: "/" or "" } uri)
            return (uri.IdnHost, uri.Port < 0 ? usualPort : uri.Port);

        setting.Error($"this address cannot be used. Write it as \"{scheme}://HOST:{usualPort}\", "
            + $"with no other scheme, user name or path.{alternatives}");
        return ("", usualPort);
    }

    /// <summary>Reads <c>scheme://host:port/path</c>. The path is empty if none is written.</summary>
    public static (string Host, int Port, string Path) ReadWithPath(Setting setting, string scheme, int usualPort)
    {
        if (setting.Text() is { } text && Parse(text, scheme) is { Query: "" } uri)
            return (uri.IdnHost, uri.Port, uri.AbsolutePath == "/" && !text.EndsWith('/') ? "" : uri.AbsolutePath);

        setting.Error($"this address cannot be used. Write it as \"{scheme}://HOST:{usualPort}/PATH\", "
            + "with no user name and no question mark.");
        return ("", usualPort, "");
    }

    private static Uri? Parse(string text, string scheme) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme == scheme
        && uri is { Host.Length: > 0 and < 254, Port: not 0, UserInfo: "", Fragment: "" }
        && uri.HostNameType != UriHostNameType.Basic && uri.IdnHost is not ("0.0.0.0" or "::")
            ? uri
            : null;
}
