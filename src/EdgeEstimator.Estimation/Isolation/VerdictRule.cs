namespace EdgeEstimator.Estimation.Isolation;

/// <summary>
/// Turns a search into verdicts: a member of the best explanation is rejected only if no close rival does without it.
/// </summary>
internal sealed class VerdictRule(ExplanationSearch search, ExplanationScorer scorer, Verdicts verdicts)
{
    private const int None = -1;

    private readonly bool[] hasOwnFault = new bool[verdicts.Group.Length];

    /// <param name="mayReject">False keeps every accused observation as a suspect.</param>
    /// <param name="distantRival">
    /// One that stands too, though the search did not see it; or one with no members.
    /// </param>
    public void Decide(bool mayReject, in Explanation distantRival)
    {
        var best = search.Best;

        // A full explanation leaves other faults for the next round, and those are not rivals of its members.
        bool isFull = best.Count == Explanation.MostFaults && scorer.Settle(ref best);
        foreach (int candidate in search.Candidates)
            hasOwnFault[candidate] = isFull && scorer.Unexplained(candidate) > Tuning.OwnFaultResidual;

        for (int position = 0; position < best.Count; position++)
            WeighSwaps(best, position, mayReject);
        if (distantRival.Count > 0)
            WeighRival(best, distantRival);
        foreach (ref readonly var rival in search.Explored)
        {
            if (!isFull && rival.IsLean && best.LogOdds - rival.LogOdds < Tuning.RivalMargin)
                WeighRival(best, rival);
        }

        for (int position = 0; position < best.Count; position++)
        {
            if (!verdicts.IsSuspect(best.Members[position]))
                verdicts.Reject(best.Members[position], best.Biases[position]);
        }
    }

    /// <summary>Makes suspects of all that two explanations, each of which stands, disagree on.</summary>
    private void WeighRival(in Explanation best, in Explanation rival)
    {
        // One that only recombines swaps already weighed would merge groups that have nothing to do with each other.
        int cleared = FirstMissing(best, rival, onlyNew: false);
        bool accusesAnew = FirstMissing(best, rival, onlyNew: true) != None
            || FirstMissing(rival, best, onlyNew: true) != None;
        if (cleared == None || !accusesAnew)
            return;
        SuspectMissing(best, rival, cleared);
        SuspectMissing(rival, best, cleared);
    }

    // Swaps are not taken from the search's short list, since a group may have hundreds of members.
    private void WeighSwaps(in Explanation best, int position, bool mayReject)
    {
        int accused = best.Members[position];
        var without = best.Without(position);
        bool isSettled = scorer.Settle(ref without);
        if (!mayReject || !isSettled || best.LogOdds - without.LogOdds < Tuning.RejectionMargin)
            verdicts.Suspect(accused, best.Biases[position], accused);
        if (!isSettled)
            return;

        foreach (int candidate in search.Candidates)
        {
            if (candidate == accused || hasOwnFault[candidate] || !scorer.TryAdd(candidate, out var rival))
                continue;
            if (best.LogOdds - rival.LogOdds < Tuning.RivalMargin)
            {
                verdicts.Suspect(accused, best.Biases[position], accused);
                verdicts.Suspect(candidate, rival.Biases[rival.Count - 1], accused);
            }
        }
    }

    private int FirstMissing(in Explanation from, in Explanation other, bool onlyNew)
    {
        for (int position = 0; position < from.Count; position++)
        {
            int member = from.Members[position];
            if (!other.Contains(member) && !(onlyNew && verdicts.IsSuspect(member)))
                return member;
        }

        return None;
    }

    private void SuspectMissing(in Explanation from, in Explanation other, int alongside)
    {
        for (int position = 0; position < from.Count; position++)
        {
            if (!other.Contains(from.Members[position]))
                verdicts.Suspect(from.Members[position], from.Biases[position], alongside);
        }
    }
}
