using System.Net;
using System.Security.Cryptography;
using System.Text;
using EdgeEstimator.Plants;
using Microsoft.AspNetCore.Http;

namespace EdgeEstimator.Gateway.Web;

/// <summary>Decides whether a request is answered, and sets the headers that every answer carries.</summary>
internal sealed class Gatekeeper
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly TimeSpan AfterWrongPassword = TimeSpan.FromSeconds(1);

    private readonly HashSet<string> names;
    private readonly byte[]? passwordHash;

    /// <exception cref="IOException">The password cannot be read, or is empty.</exception>
    public Gatekeeper(WebSettings settings)
    {
        names = new(["localhost", Environment.MachineName, $"{Environment.MachineName}.local", .. settings.Hosts], StringComparer.OrdinalIgnoreCase);
        if (settings.Password?.Read() is { } password)
            passwordHash = password == "" ? throw new IOException("its password is empty") : SHA256.HashData(Encoding.UTF8.GetBytes(password));
    }

    public string HostRemedy { get; init; } = "Use the gateway's address, or add the name to 'hosts' under 'web'.";

    public async ValueTask<bool> AdmitsAsync(HttpContext context)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers.CacheControl, headers["Referrer-Policy"]) = (Policy, "nosniff", "no-store", "no-referrer");

        // A foreign site can point a name of its own at this address, but cannot make a browser send the address as the name.
        if (!IPAddress.TryParse(request.Host.Host, out _) && !names.Contains(request.Host.Host))
        {
            await Routes.RefuseAsync(
                context, StatusCodes.Status400BadRequest, $"This host name is not known. {HostRemedy}");
            return false;
        }

        string offered = request.Headers.Authorization.ToString();
        if (passwordHash is null || request.Path == "/healthz" || IsPassword(offered))
            return true;
        if (offered != "")
            await Task.Delay(AfterWrongPassword);
        headers.WWWAuthenticate = "Basic realm=\"Edge Estimator\", charset=\"UTF-8\"";
        await Routes.RefuseAsync(context, StatusCodes.Status401Unauthorized, "The page needs its password, with any user name.");
        return false;
    }

    private bool IsPassword(string header)
    {
        byte[] login = new byte[header.Length];
        return header.StartsWith("Basic ", StringComparison.OrdinalIgnoreCase) && Convert.TryFromBase64String(header[6..], login, out int length)
            && login.AsSpan(0, length).IndexOf((byte)':') is >= 0 and var colon
            && CryptographicOperations.FixedTimeEquals(SHA256.HashData(login.AsSpan((colon + 1)..length)), passwordHash);
    }
}
