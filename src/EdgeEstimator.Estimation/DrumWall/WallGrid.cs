namespace EdgeEstimator.Estimation.DrumWall;

/// <summary>A quantity that is a weighted sum of a few states.</summary>
internal sealed record Probe(int[] States, double[] Weights)
{
    public static Probe Of(int state) => new([state], [1]);

    public static Probe operator +(Probe a, Probe b) => new([.. a.States, .. b.States], [.. a.Weights, .. b.Weights]);

    public static Probe operator *(double factor, Probe probe) => probe with { Weights = [.. probe.Weights.Select(weight => factor * weight)] };

    public static Probe operator -(Probe a, Probe b) => a + (-1 * b);

    public double Read(ReadOnlySpan<double> state)
    {
        double sum = 0;
        for (int k = 0; k < States.Length; k++)
            sum += Weights[k] * state[States[k]];
        return sum;
    }
}

/// <summary>The quantities of one section. <c>Lag</c> is mean minus inner temperature, which sets the thermal stress.</summary>
internal sealed record SectionProbes(double Angle, Probe Inner, Probe Mean, Probe Outer, Probe Delta, Probe Lag);

/// <summary>
/// The layout of the filter's state: a node for each ring of each section, with rings on both surfaces and section 0 at the top,
/// then the water's temperature, its rate, how much hotter the steam space is, and the ambient temperature.
/// </summary>
internal sealed class WallGrid
{
    public WallGrid(DrumModel drum)
    {
        (Rings, Sections) = (drum.Rings, drum.IsTwoDimensional ? drum.Sections : 1);
        double spacing = drum.Thickness / (Rings - 1);
        Radius = [.. Enumerable.Range(0, Rings).Select(ring => drum.InnerRadius + (ring * spacing))];
        (double From, double To)[] bounds = [.. Radius.Select(radius => (Math.Max(Radius[0], radius - (spacing / 2)), Math.Min(Radius[^1], radius + (spacing / 2))))];
        Area = [.. bounds.Select(ring => ((ring.To * ring.To) - (ring.From * ring.From)) / 2)];
        RadialShape = [.. Radius.Zip(Radius[1..], (inside, outside) => 1 / Math.Log(outside / inside))];
        AroundShape = [.. bounds.Select(ring => Sections == 1 ? 0 : Math.Log(ring.To / ring.From) / Square(Math.Tau / Sections))];

        // The trapezoid rule with Gregory's end correction, which is exact for the parabola of a ramp.
        double[] meanWeights = [.. Radius.Select((radius, ring) => radius * Math.Min(ring, Rings - 1 - ring) switch { 0 => 5, 1 => 13, _ => 12 })];
        BySection = [.. Enumerable.Range(0, Sections).Select(section =>
        {
            Probe inner = Probe.Of(Node(section, 0)), outer = Probe.Of(Node(section, Rings - 1));
            var mean = new Probe([.. Enumerable.Range(Node(section, 0), Rings)], [.. meanWeights.Select(weight => weight / meanWeights.Sum())]);
            return new SectionProbes(Sections == 1 ? double.NaN : 360.0 * section / Sections, inner, mean, outer, inner - outer, mean - inner);
        })];
        TopToBottom = Sections == 1 ? null : Top.Mean - Bottom.Mean;
    }

    public int Rings { get; }

    public int Sections { get; }

    public int Nodes => Rings * Sections;

    public int Water => Nodes;

    public int WaterRate => Nodes + 1;

    public int SteamExcess => Nodes + 2;

    public int Ambient => Nodes + 3;

    public int States => Nodes + 4;

    public double[] Radius { get; }

    /// <summary>Each ring's cross-section per radian, in m².</summary>
    public double[] Area { get; }

    /// <summary>Conductance over conductivity, per radian, from each ring to the next.</summary>
    public double[] RadialShape { get; }

    /// <summary>The same, from a section to its neighbour.</summary>
    public double[] AroundShape { get; }

    public SectionProbes[] BySection { get; }

    public SectionProbes Top => BySection[0];

    public SectionProbes Bottom => BySection[Sections / 2];

    public Probe? TopToBottom { get; }

    public int Node(int section, int ring) => (section * Rings) + ring;

    public Probe At(Thermocouple sensor)
    {
        double around = ((sensor.Angle / 360) + 1) * Sections, across = sensor.Depth * (Rings - 1);
        int section = (int)around, ring = Math.Min((int)across, Rings - 2);
        Probe InSection(int index) =>
            ((ring + 1 - across) * Probe.Of(Node(index % Sections, ring))) + ((across - ring) * Probe.Of(Node(index % Sections, ring + 1)));
        return ((section + 1 - around) * InSection(section)) + ((around - section) * InSection(section + 1));
    }

    /// <summary>A pattern over the wall's nodes, by angle in radians and by depth from 0 at the bore to 1 outside.</summary>
    public double[] Pattern(Func<double, double, double> value) =>
        [.. Enumerable.Range(0, States).Select(state => state < Nodes ? value(Math.Tau * (state / Rings) / Sections, state % Rings / (Rings - 1.0)) : 0)];

    /// <summary>The share of a section's bore that lies above a height.</summary>
    public double ShareAbove(int section, double height)
    {
        if (Sections == 1)
            return 0;
        double edge = Math.Acos(Math.Clamp(height / Radius[0], -1, 1)) / Math.Tau * Sections, middle = Math.Min(section, Sections - section);
        return Math.Max(0, Math.Min(middle + 0.5, edge) - Math.Max(middle - 0.5, -edge)) + Math.Max(0, middle + 0.5 - (Sections - edge));
    }
}
