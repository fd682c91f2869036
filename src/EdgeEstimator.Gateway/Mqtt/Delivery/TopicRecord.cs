namespace EdgeEstimator.Gateway.Mqtt.Delivery;

/// <summary>
/// What the broker has taken and refused on one topic, and so what is worth sending. A broker often gives no reason:
/// it hangs up, or says nothing. A lost link looks the same, so only repeated failures count as a refusal.
/// </summary>
internal sealed class TopicRecord(TimeProvider clock)
{
    private const int FailuresThatConvict = 3;

    // Scans differ by some bytes. Without this, each that is a little smaller would be tried too.
    private const double ShareOfSizeBarred = 0.9;

    // A trial that fails by a hang-up costs a connection, and the broker then says that we are offline.
    private static readonly (TimeSpan First, TimeSpan Longest) PauseAfterHangUp =
        (TimeSpan.FromSeconds(15), TimeSpan.FromMinutes(10));

    private static readonly (TimeSpan First, TimeSpan Longest) PauseAfterAnswer =
        (TimeSpan.FromSeconds(1), TimeSpan.FromMinutes(1));

    private int largestAccepted;
    private int smallestFailed = int.MaxValue;
    private int failures;
    private bool haveOthersFailed;
    private (long? Sequence, int Failures) lastFailed;
    private TimeSpan pause;
    private long failedAt;

    /// <summary>What the broker last did or said.</summary>
    public string Symptom { get; private set; } = "";

    /// <summary>False until one is accepted, and again after one of an accepted size has failed.</summary>
    public bool TakesSome => largestAccepted > 0;

    // One message that fails again and again says nothing of the others of its size.
    private bool IsConvicted => failures >= FailuresThatConvict && haveOthersFailed;

    /// <summary>
    /// True if it may be refused. It should then travel alone, so that a failure is seen to be its own.
    /// </summary>
    public bool IsUntried(Letter letter) => letter.Bytes > largestAccepted;

    /// <summary>Now and then it is false, so that one is sent to see whether the refusal still holds.</summary>
    public bool WouldRefuse(Letter letter)
    {
        bool hasFailedItself = letter.Sequence == lastFailed.Sequence && lastFailed.Failures >= FailuresThatConvict;
        bool isLikeThoseRefused = IsConvicted && clock.GetElapsedTime(failedAt) < pause
            && letter.Bytes >= (TakesSome ? 1 : ShareOfSizeBarred) * smallestFailed;
        return hasFailedItself || isLikeThoseRefused;
    }

    public void Accept(Letter letter)
    {
        // While nothing at all was taken, no single message was to blame.
        if (!TakesSome && IsConvicted)
            lastFailed = default;
        largestAccepted = Math.Max(largestAccepted, letter.Bytes);
        if (letter.Bytes < smallestFailed)
            return;
        smallestFailed = int.MaxValue;
        failures = 0;
        haveOthersFailed = false;
        pause = TimeSpan.Zero;
    }

    /// <summary>The broker has said that the topic is not allowed.</summary>
    public void Deny(string symptom)
    {
        smallestFailed = 0;
        largestAccepted = 0;
        failures = Math.Max(failures, FailuresThatConvict);
        haveOthersFailed = true;
        Pause(symptom, PauseAfterAnswer);
    }

    /// <summary>It was not taken, and the broker has not said why.</summary>
    public void Blame(Letter letter, string symptom, bool hasHungUp)
    {
        bool isSame = letter.Sequence is not null && letter.Sequence == lastFailed.Sequence;
        haveOthersFailed |= failures > 0 && !isSame;
        lastFailed = (letter.Sequence, isSame ? lastFailed.Failures + 1 : 1);

        // What was taken earlier no longer shows what is taken now.
        if (letter.Bytes <= largestAccepted)
            largestAccepted = 0;
        smallestFailed = Math.Min(smallestFailed, letter.Bytes);
        Symptom = symptom;
        failures++;
        if (IsConvicted)
            Pause(symptom, hasHungUp ? PauseAfterHangUp : PauseAfterAnswer);
    }

    private void Pause(string symptom, (TimeSpan First, TimeSpan Longest) range)
    {
        Symptom = symptom;
        failedAt = clock.GetTimestamp();
        pause = TimeSpan.FromTicks(Math.Clamp(2 * pause.Ticks, range.First.Ticks, range.Longest.Ticks));
    }
}
