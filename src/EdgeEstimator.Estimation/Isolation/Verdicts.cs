using EdgeEstimator.Estimation.Reconciliation;

namespace EdgeEstimator.Estimation.Isolation;

/// <summary>Which observations are rejected and which are suspect, with the error that each is accused of.</summary>
internal sealed class Verdicts(int variables)
{
    public const int NoGroup = -1;

    public bool[] Rejected { get; } = new bool[variables];

    /// <summary>Suspects that share an error share a number, which is that of one of them.</summary>
    public int[] Group { get; } = [.. Enumerable.Repeat(NoGroup, variables)];

    /// <summary>How much it would read high, if the fault is its own.</summary>
    public double[] Error { get; } = new double[variables];

    /// <summary>How well the checks could measure that error when they accused it.</summary>
    public double[] ErrorSigma { get; } = new double[variables];

    public bool AnySuspect => Group.ContainsAnyExcept(NoGroup);

    public bool IsSuspect(int variable) => Group[variable] != NoGroup;

    /// <summary>For a suspect: true if its group has another member.</summary>
    public bool HasRival(int suspect) => Group.AsSpan().Count(Group[suspect]) > 1;

    public bool Accuses(int variable) => Rejected[variable] || IsSuspect(variable);

    public bool AccuseSameAs(Verdicts other) =>
        Rejected.SequenceEqual(other.Rejected) && Group.SequenceEqual(other.Group);

    public void Clear()
    {
        Array.Clear(Rejected);
        Array.Clear(Error);
        Array.Fill(Group, NoGroup);
    }

    public void Reject(int variable, double error)
    {
        Rejected[variable] = true;
        Error[variable] = error;
    }

    /// <summary>Puts a suspect in the group of another, joining the two groups if it already had one.</summary>
    public void Suspect(int variable, double error, int alongside)
    {
        Error[variable] = Math.MaxMagnitude(Error[variable], error);
        if (!IsSuspect(alongside))
            Group[alongside] = alongside;
        if (IsSuspect(variable))
            Group.AsSpan().Replace(Group[variable], Group[alongside]);
        Group[variable] = Group[alongside];
    }

    /// <summary>
    /// Takes the rejected out of use, and widens each suspect by its error so that results cover every explanation.
    /// </summary>
    public void ApplyTo(Observations observed)
    {
        for (int j = 0; j < variables; j++)
        {
            observed.Used[j] = !Rejected[j] && !double.IsNaN(observed.Value[j]);
            observed.Widening[j] = IsSuspect(j) ? Error[j] * Error[j] : 0;
        }
    }
}
