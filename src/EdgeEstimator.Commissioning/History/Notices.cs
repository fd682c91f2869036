using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Warnings about a history, each kind once, however many files it has.</summary>
internal sealed record Notices(string Path, Action<Problem> Warn)
{
    private readonly HashSet<string> given = [];

    public Notices About(string file) => this with { Path = file };

    public void Once(string kind, int line, string message)
    {
        if (given.Add(kind))
            Warn(new Problem(Path, line, message, IsWarning: true));
    }
}
