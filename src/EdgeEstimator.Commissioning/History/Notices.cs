using EdgeEstimator.Plants.Input;

namespace EdgeEstimator.Commissioning.History;

/// <summary>Warnings about a data file, each kind once.</summary>
internal sealed class Notices(string path, Action<Problem> warn)
{
    private readonly HashSet<string> given = [];

    public string Path => path;

    public void Once(string kind, int line, string message)
    {
        if (given.Add(kind))
            warn(new Problem(path, line, message, IsWarning: true));
    }
}
