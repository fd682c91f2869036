using EdgeEstimator.Estimation.Model;

namespace EdgeEstimator.Estimation.Baseline;

/// <summary>
/// One equation's misfit as it was in a healthy period. It is learned once, and then stays as it is until it is
/// renewed.
/// </summary>
internal sealed class EquationBaseline
{
    // The table's points are this share of the nominal load apart, and at least this many of the load's sigmas.
    private const double StepShare = 0.1, LeastStepSigmas = 2;

    // A meter with less of the standing sigma than this is not missed when it has no reading.
    private const double NotableShare = 0.1;

    private const double SecondsInHour = 3600;

    private readonly PlantModel model;
    private readonly int equation, load;
    private readonly int[] variables;
    private readonly Stamp stamp;

    // By term: its place among the equation's variables, and its share of the standing sigma in this interval.
    private readonly int[] places;
    private readonly double[] shares;
    private readonly BaselineTerm[] terms;
    private LoadTable table = new();
    private (BaselineFit Means, ScatterFit Scatter)? fits;

    public EquationBaseline(PlantModel model, int equation, int[] variables, int load, Stamp stamp)
    {
        this.model = model;
        this.equation = equation;
        this.variables = variables;
        this.load = load;
        this.stamp = stamp;
        places = [.. Enumerable.Range(0, variables.Length)
            .Where(k => variables[k] < model.Meters.Length && model.Meters[variables[k]].Installed)
            .OrderBy(k => model.Meters[variables[k]].Name, StringComparer.Ordinal)];
        shares = new double[places.Length];
        terms = new BaselineTerm[places.Length];
        Renew();
    }

    public string Name => model.Equations[equation].Name;

    public Scatter Scatter { get; } = new();

    public bool IsLearned => fits is null;

    /// <summary>False if it has not yet been in force with all its meters trusted.</summary>
    public bool HasBegun => fits is not { Means.Hours: 0 };

    /// <summary>The least time until it is learned.</summary>
    public double SecondsLeft => fits is not var (means, _) ? 0
        : Math.Max(
            Tuning.LearningSeconds - means.SpanSeconds, (Tuning.LeastLearningHours - means.Hours) * SecondsInHour);

    /// <summary>Forgets it, so that it is learned from the scans to come.</summary>
    public void Renew()
    {
        double usual = model.Variables[load].Start;
        double sigma = load < model.Meters.Length ? model.Meters[load].Accuracy.At(usual) : 1;
        double step = Math.Max(StepShare * Math.Abs(usual), LeastStepSigmas * sigma);
        table = new LoadTable { FirstLoad = usual - (LoadTable.Points / 2 * step), Step = step };
        for (int term = 0; term < terms.Length; term++)
            terms[term] = new BaselineTerm(model.Meters[variables[places[term]]].Name, Error: 0, 0, 0);
        Array.Clear(Scatter.Variances);
        fits = (new BaselineFit(terms.Length), new ScatterFit());
    }

    /// <summary>
    /// Takes what is expected off the misfit of a closed interval, and learns from the interval if it still learns.
    /// </summary>
    /// <param name="knownFaults">What the findings that stand add to that misfit. It is not learned.</param>
    public void Compare(Interval interval, double knownFaults)
    {
        ref var sums = ref interval.Sums.Equations[equation];
        if (fits is var (begun, _) && HasBegun)
            begun.SpanSeconds += interval.Sums.Seconds;
        if (sums.Weight == 0)
            return;

        for (int term = 0; term < terms.Length; term++)
            shares[term] = interval.Sums.Terms[equation][places[term]] / sums.StandingSigma;
        var (expected, doubt) = Expect(interval.Values[load]);
        if (!IsLearned && !IsSound(interval))
        {
            interval.Sums.Clear(equation);
            return;
        }

        sums.Change -= IsLearned ? 0 : knownFaults;
        double misfit = sums.Change / sums.StandingSigma;
        sums.Change -= expected * sums.StandingSigma;
        sums.Doubt = doubt * sums.StandingSigma;
        if (fits is var (means, _))
            Learn(means, interval, misfit, misfit - expected);
    }

    /// <inheritdoc cref="ScatterFit.Add"/>
    public void LearnScatter(double intervals, double change, double knownVariance)
    {
        if (fits is var (means, scatter) && means.Hours >= Tuning.LeastLearningHours / 2)
            scatter.Add(intervals, change, knownVariance);
    }

    /// <summary>Ends the learning, if it has seen enough. True if this call did.</summary>
    public bool Finish(double leastSpanSeconds, double intervalSeconds)
    {
        if (fits is not var (means, scatter)
            || means.SpanSeconds < leastSpanSeconds || means.Hours < Tuning.LeastLearningHours)
        {
            return false;
        }

        means.Solve(terms, table.Misfits);
        table.UpdateDoubts();
        scatter.WriteTo(Scatter);
        Scatter.IntervalSeconds = intervalSeconds;
        fits = null;
        return true;
    }

    public SavedBaseline Save()
    {
        // Beyond the loads that were seen a learned table is level, so those points need not be kept.
        int first = IsLearned ? Array.FindIndex(table.Hours, hours => hours > 0) : 0;
        int end = IsLearned ? Array.FindLastIndex(table.Hours, hours => hours > 0) + 1 : LoadTable.Points;
        return new SavedBaseline
        {
            Equation = Name,
            Stamp = stamp,
            Load = model.Variables[load].Name,
            FirstLoad = table.FirstLoad + (first * table.Step),
            LoadStep = table.Step,
            Misfits = table.Misfits[first..end],
            Hours = table.Hours[first..end],
            Terms = [.. terms],
            Scatter = [.. Scatter.Variances.Select(Math.Sqrt)],
            IntervalSeconds = Scatter.IntervalSeconds,
            Learning = fits is var (means, scatter) ? [.. scatter.Sums, .. means.Sums] : null,
        };
    }

    /// <summary>False, with nothing changed, if it was saved for an equation that has since been altered.</summary>
    public bool Resume(SavedBaseline saved)
    {
        bool hasSameTerms = saved.Terms.Select(term => term.Meter).Order(StringComparer.Ordinal)
            .SequenceEqual(terms.Select(term => term.Meter));
        bool hasAllSums = saved.Learning is not { } sums
            || sums.Length == ScatterFit.SumCount + BaselineFit.SumCountFor(terms.Length);
        if (!hasSameTerms || !hasAllSums || !stamp.Matches(saved.Stamp) || saved.Load != model.Variables[load].Name)
            return false;

        Renew();
        table.FirstLoad = saved.FirstLoad;
        table.Step = saved.LoadStep;
        Array.Fill(table.Misfits, saved.Misfits[^1]);
        saved.Misfits.CopyTo(table.Misfits, 0);
        saved.Hours.CopyTo(table.Hours, 0);
        table.UpdateDoubts();
        saved.Terms.OrderBy(term => term.Meter, StringComparer.Ordinal).ToArray().CopyTo(terms, 0);
        saved.Scatter.Select(sigma => sigma * sigma).ToArray().CopyTo(Scatter.Variances, 0);
        Scatter.IntervalSeconds = saved.IntervalSeconds;
        saved.Learning?.AsSpan(0, ScatterFit.SumCount).CopyTo(fits!.Value.Scatter.Sums);
        saved.Learning?.AsSpan(ScatterFit.SumCount).CopyTo(fits!.Value.Means.Sums);
        fits = saved.Learning is null ? null : fits;
        return true;
    }

    /// <summary>
    /// In standing sigmas. A meter whose share is outside those that were seen brings in an error that was not learned.
    /// </summary>
    private (double Misfit, double Doubt) Expect(double loadNow)
    {
        var (misfit, doubt) = table.At(loadNow);
        double variance = doubt * doubt;
        for (int k = 0; k < terms.Length; k++)
        {
            misfit += terms[k].Error * shares[k];
            variance += Square(shares[k] - Math.Clamp(shares[k], terms[k].LeastShare, terms[k].MostShare));
        }

        return (misfit, Math.Sqrt(variance));
    }

    private bool IsSound(Interval interval)
    {
        foreach (int j in variables)
        {
            if (interval.WasAccused[j])
                return false;
        }

        for (int term = 0; term < terms.Length; term++)
        {
            if (interval.Sums.Variables[variables[places[term]]].Missing * Math.Abs(shares[term]) > NotableShare)
                return false;
        }

        return true;
    }

    private void Learn(BaselineFit means, Interval interval, double misfit, double change)
    {
        for (int k = 0; k < terms.Length; k++)
        {
            terms[k].LeastShare = HasBegun ? Math.Min(terms[k].LeastShare, shares[k]) : shares[k];
            terms[k].MostShare = HasBegun ? Math.Max(terms[k].MostShare, shares[k]) : shares[k];
        }

        double hours = interval.Sums.Equations[equation].Weight * Math.Min(1, interval.UsualSeconds / SecondsInHour);
        var place = table.Place(interval.Values[load]);
        bool endsHour = Math.Ceiling(means.Hours + hours) > Math.Ceiling(means.Hours);
        means.Add(shares, place, misfit, change, hours);
        table.Hours[place.Point] += hours * (1 - place.Share);
        table.Hours[place.Point + 1] += hours * place.Share;
        if (!endsHour)
            return;
        means.Solve(terms, table.Misfits);
        table.UpdateDoubts();
    }
}
