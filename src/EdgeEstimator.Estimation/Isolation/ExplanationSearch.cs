namespace EdgeEstimator.Estimation.Isolation;

/// <summary>A best-first search through sets of faults, by adding, dropping or swapping one member at a time.</summary>
internal sealed class ExplanationSearch(ExplanationScorer scorer, FaultPrior prior, BadDataTests tests, int variables)
{
    private const int MostExplored = 64;

    private readonly int[] candidates = new int[variables];
    private readonly Explanation[] explored = new Explanation[MostExplored];
    private readonly Explanation[] waiting = new Explanation[MostExplored];
    private int candidateCount;
    private int exploredCount;
    private int waitingCount;
    private Explanation best;

    /// <summary>The best explanation with at least one fault.</summary>
    public ref readonly Explanation Best => ref best;

    public ReadOnlySpan<Explanation> Explored => explored.AsSpan(0, exploredCount);

    /// <summary>The observations that the last run could blame.</summary>
    public ReadOnlySpan<int> Candidates => candidates.AsSpan(0, candidateCount);

    /// <summary>Searches in the reconciler's last analysis. False if no candidate explains anything.</summary>
    public bool Run()
    {
        scorer.Reset();
        candidateCount = exploredCount = waitingCount = 0;
        for (int j = 0; j < candidates.Length; j++)
        {
            if (tests.IsCandidate(j))
                candidates[candidateCount++] = j;
        }

        best = new Explanation { LogOdds = double.NegativeInfinity };
        Extend(default);
        OfferThoseThatStandOut();
        while (waitingCount > 0 && exploredCount < MostExplored)
        {
            int position = Extreme(highest: true);
            var next = waiting[position];
            waiting[position] = waiting[--waitingCount];

            // A full explanation is only judged against its swaps, so it is enough that none of those is better.
            if (next.LogOdds < best.LogOdds - (best.Count == Explanation.MostFaults ? 0 : Tuning.SearchWindow))
                break;
            Explore(next);
        }

        return best.Count > 0;
    }

    // Twin transmitters that die together vouch for each other, so no path of single steps leads to them.
    private void OfferThoseThatStandOut()
    {
        Explanation together = default;
        foreach (int candidate in Candidates)
        {
            if (together.Count == Explanation.MostFaults || !prior.StandsOut(candidate))
                continue;
            var larger = together.With(candidate, 0);
            if (scorer.Settle(ref larger))
                together = larger;
        }

        if (together.Count > 1)
            Offer(together);
    }

    private void Explore(in Explanation next)
    {
        if (next.LogOdds > best.LogOdds)
            best = next;
        ref var entry = ref explored[exploredCount++];
        entry = next;
        entry.IsLean = true;
        Extend(next);
        for (int position = 0; position < next.Count && next.Count > 1; position++)
            entry.IsLean &= Extend(next.Without(position)) < next.LogOdds;
    }

    /// <summary>Offers an explanation and each with one more member, and gives its own log odds.</summary>
    private double Extend(Explanation from)
    {
        if (!scorer.Settle(ref from))
            return double.NegativeInfinity;
        if (from.Count > 0)
            Offer(from);
        foreach (int candidate in Candidates)
        {
            if (!scorer.IsRelevant(candidate) || !scorer.TryAdd(candidate, out var larger))
                continue;
            if (from.Count == 0 || larger.LogOdds > from.LogOdds - Tuning.MostLoss)
                Offer(larger);
        }

        return from.LogOdds;
    }

    private void Offer(in Explanation offered)
    {
        bool isNearBest = offered.LogOdds >= best.LogOdds - Tuning.SearchWindow;
        if (!isNearBest || IsAmong(Explored, offered) || IsAmong(waiting.AsSpan(0, waitingCount), offered))
            return;
        if (waitingCount < waiting.Length)
        {
            waiting[waitingCount++] = offered;
            return;
        }

        int worst = Extreme(highest: false);
        if (offered.LogOdds > waiting[worst].LogOdds)
            waiting[worst] = offered;
    }

    private static bool IsAmong(ReadOnlySpan<Explanation> known, in Explanation offered)
    {
        foreach (ref readonly var other in known)
        {
            if (other.SameMembers(offered))
                return true;
        }

        return false;
    }

    private int Extreme(bool highest)
    {
        int found = 0;
        for (int k = 1; k < waitingCount; k++)
        {
            if (waiting[k].LogOdds > waiting[found].LogOdds == highest)
                found = k;
        }

        return found;
    }
}
