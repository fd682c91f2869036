namespace EdgeEstimator.Commissioning.History.Times;

/// <summary>Gathers what the dates of a history show about the order of day, month and year.</summary>
internal sealed class DateOrderProof
{
    // With day and year swapped, the next day comes a year later.
    private static readonly TimeSpan MostOfAYear = TimeSpan.FromDays(300);

    // Year first is the rare order, so it is no rival where it would make 13/02/26 a day in 2013.
    private const int FirstRecentYear = 2020;
    private const int DatesThatSuffice = 40;

    private readonly Dictionary<DateOrder, (DateTime First, DateTime Last)> spans = [];
    private readonly HashSet<DateOrder> refuted = [];
    private DateCell? latest;
    private int dates;

    /// <summary>True if more dates could still change the answer.</summary>
    public bool WantsMore => Standing.Length > 1 && (dates < DatesThatSuffice || Believable.Length > 1);

    /// <summary>Empty if the dates contradict each other, or leave nothing open.</summary>
    public DateOrder[] Believable
    {
        get
        {
            DateOrder[] standing = Standing;
            if (latest is { HasPoints: true } && standing.Contains(DateOrder.Dmy))
                standing = Array.FindAll(standing, order => order != DateOrder.Mdy);
            DateOrder[] yearLast = Array.FindAll(standing, order => order != DateOrder.Ymd);
            if (yearLast.Length == 0 || yearLast.Length == standing.Length)
                return standing;
            var longerBy = LengthOf(DateOrder.Ymd) - yearLast.Min(LengthOf);
            var (start, usual) = (spans[DateOrder.Ymd].First, spans[yearLast[0]].First);
            var tomorrow = DateTime.UtcNow.AddDays(1);
            bool isRemote = start > tomorrow || (start.Year < FirstRecentYear && start < usual && usual < tomorrow);
            if (longerBy < -MostOfAYear)
                return isRemote ? standing : [DateOrder.Ymd];
            return longerBy > MostOfAYear || isRemote || latest!.NamesMonth ? yearLast : standing;
        }
    }

    private DateOrder[] Standing => [.. spans.Keys.Except(refuted).Order()];

    /// <summary>What several files show together.</summary>
    public static DateOrderProof OfAll(IEnumerable<DateOrderProof> proofs)
    {
        var all = new DateOrderProof();
        foreach (var proof in proofs)
        {
            all.latest ??= proof.latest;
            all.refuted.UnionWith(proof.refuted);
            foreach (var (order, span) in proof.spans)
            {
                all.Widen(order, span.First);
                all.Widen(order, span.Last);
            }
        }

        return all;
    }

    public void Add(DateCell? date)
    {
        if (date is not { Orders.Length: > 1 }
            || (date.First, date.Second, date.Third) == (latest?.First, latest?.Second, latest?.Third))
        {
            return;
        }

        latest = date;
        dates++;
        foreach (var order in Enum.GetValues<DateOrder>())
        {
            if (date.Orders.Contains(order) && date.In(order) is { } day)
                Widen(order, day);
            else
                refuted.Add(order);
        }
    }

    private TimeSpan LengthOf(DateOrder order) => spans[order].Last - spans[order].First;

    private void Widen(DateOrder order, DateTime day)
    {
        var (first, last) = spans.GetValueOrDefault(order, (day, day));
        spans[order] = (day < first ? day : first, day > last ? day : last);
    }
}
