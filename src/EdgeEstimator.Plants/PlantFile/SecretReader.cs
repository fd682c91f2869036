using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Plants.PlantFile;

/// <summary>The keys that say where a section's password is kept. No message here quotes a value, since it may be the password itself.</summary>
internal static class SecretReader
{
    public static string[] Keys(Setting section) => section["password"].IsGiven ? ["password"] : ["password_file", "password_env"];

    public static Secret? Read(Setting section)
    {
        if (section["password"].IsGiven)
        {
            return section["password"].Refuse<Secret>(
                "a plant file gets copied and mailed, so it holds no password. Give 'password_file: FILE' or 'password_env: VARIABLE'.");
        }

        string plantFile = section.Problems.File;
        var secret = new Secret(
            section["password_file"].NamedFile(), section["password_env"].Label(),
            File.Exists(plantFile) ? Path.ChangeExtension(Path.GetFullPath(plantFile), ".env") : null);
        if (secret is { File: not null, Variable: not null })
            section["password_env"].Error("there is a 'password_file' too. Keep one of them.");
        return secret is { File: null, Variable: null } ? null : secret;
    }
}
