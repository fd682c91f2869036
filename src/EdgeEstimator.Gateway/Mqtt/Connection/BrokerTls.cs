using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EdgeEstimator.Plants;

namespace EdgeEstimator.Gateway.Mqtt.Connection;

/// <summary>The certificates of one attempt to connect. They are read each time, so renewal needs no restart.</summary>
internal sealed class BrokerTls(string host, TlsSettings files) : IDisposable
{
    private readonly X509Certificate2Collection authorities = [];
    private readonly X509Certificate2Collection ownChain = [];
    private X509Certificate2? own;

    /// <summary>Why the broker's certificate was not accepted, if it was not.</summary>
    public string? Distrust { get; private set; }

    /// <exception cref="IOException">A file cannot be read, or holds the wrong thing.</exception>
    public SslClientAuthenticationOptions Options()
    {
        try
        {
            return new SslClientAuthenticationOptions
            {
                TargetHost = host,
                RemoteCertificateValidationCallback = Trusts,
                CertificateChainPolicy = ChainPolicy(),
                ClientCertificateContext = OwnCertificate(),
            };
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new IOException("'ca', 'certificate' and 'key' must be PEM files, "
                + "and the key must be the certificate's own, with no passphrase");
        }
    }

    public void Dispose()
    {
        own?.Dispose();
        foreach (var certificate in authorities.Concat(ownChain))
            certificate.Dispose();
    }

    private X509ChainPolicy ChainPolicy()
    {
        // A site without internet cannot fetch revocation lists.
        var policy = new X509ChainPolicy { RevocationMode = X509RevocationMode.NoCheck };
        if (files.Authority is not { } path)
            return policy;
        authorities.ImportFromPemFile(path);
        if (authorities.Count == 0)
            throw new IOException($"'ca' names {path}, which holds no PEM certificate");
        policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        policy.CustomTrustStore.AddRange(authorities);
        return policy;
    }

    /// <summary>The file's first certificate, with the intermediate ones that follow it.</summary>
    private SslStreamCertificateContext? OwnCertificate()
    {
        if (files.Certificate is null)
            return null;
        own = X509Certificate2.CreateFromPemFile(files.Certificate, files.Key);
        ownChain.ImportFromPemFile(files.Certificate);
        return SslStreamCertificateContext.Create(own, [.. ownChain, .. authorities], offline: true);
    }

    private bool Trusts(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        bool isOutOfDate =
            chain?.ChainStatus.Any(status => status.Status.HasFlag(X509ChainStatusFlags.NotTimeValid)) ?? false;
        Distrust = errors switch
        {
            SslPolicyErrors.None => null,
            SslPolicyErrors.RemoteCertificateNameMismatch =>
                $"its certificate is not for the host name {host}; give 'broker' a name that the certificate lists",
            _ when isOutOfDate => "its certificate has expired or is not valid yet; check this machine's clock",
            _ when files.Authority is { } path => $"its certificate is not signed by the CA in {path}",
            _ => "its certificate is not signed by a CA that this machine trusts; give that CA's certificate as 'ca'",
        };
        return Distrust is null;
    }
}
