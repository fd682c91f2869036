namespace EdgeEstimator.Estimation.Model;

/// <summary>Sorts numbers into sets by joining them, for analysing a model at start-up.</summary>
internal sealed class Partition(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    /// <summary>The same number for all members of one set.</summary>
    public int SetOf(int member)
    {
        while (parent[member] != member)
            member = parent[member] = parent[parent[member]];
        return member;
    }

    public void Join(IReadOnlyList<int> members)
    {
        foreach (int member in members)
            parent[SetOf(member)] = SetOf(members[0]);
    }
}
