using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Estimation.Sparse;

namespace EdgeEstimator.Estimation.Reconciliation;

/// <summary>
/// The reconciliation problem linearised at one point. An equation is a row of very high weight, and an unmeasured
/// variable has a very low one, so every scan has the same structure whichever meters are there.
/// </summary>
internal sealed class LinearModel
{
    // Relative to the natural scales. The first shifts a variance by 1 in 1e14, the second by 1 in 1e10.
    private const double EquationWeight = 1e14;
    private const double FreeWeight = 1e-10;

    // The scale of an equation that has no slope.
    private const double FlatScale = 1e-8;

    private readonly PlantModel model;
    private readonly Observations observed;
    private readonly EquationSet equations;
    private readonly (ReadingWeights.Block Block, int Row)[] correlationRows;
    private readonly double[] targets;
    private readonly double[] step;

    public LinearModel(PlantModel model, Observations observed, EquationSet equations)
    {
        (this.model, this.observed, this.equations) = (model, observed, equations);
        int count = model.Variables.Length;
        (Point, Estimate, OwnWeight, targets, step) = (new double[count], new double[count], new double[count], new double[count], new double[count]);
        Anchored = new bool[count];
        Weights = new ReadingWeights(model, observed);
        Scales = new NaturalScales(model, observed, equations);
        correlationRows = [.. Weights.Blocks.SelectMany(block => block.Members.Select((_, row) => (block, row)))];
        Factor = new GivensFactor(new FactorPattern(count,
            [.. Enumerable.Range(0, equations.Count).Select(equations.Residuals.VariablesOf), .. correlationRows.Select(row => row.Block.Members)]));
        Inverse = new SelectedInverse(Factor);
    }

    public double[] Point { get; }

    /// <summary>The solution of the linearised problem.</summary>
    public double[] Estimate { get; }

    /// <summary>The weight of each variable's own row.</summary>
    public double[] OwnWeight { get; }

    /// <summary>Missing meters that the others say less about than their range does. The range holds them in place.</summary>
    public bool[] Anchored { get; }

    public ReadingWeights Weights { get; }

    public NaturalScales Scales { get; }

    public GivensFactor Factor { get; }

    public SelectedInverse Inverse { get; }

    /// <summary>Evaluates the equations and their gradients at the point, marking those in force that fail there.</summary>
    public bool Linearise(Span<bool> failed)
    {
        equations.Residuals.Evaluate(Point);
        bool allDefined = true;
        for (int e = 0; e < equations.Count; e++)
        {
            failed[e] = equations.InForce(e) && !equations.Residuals.Differentiate(e);
            allDefined &= !failed[e];
        }

        return allDefined;
    }

    /// <summary>The first solve after the observations changed: sets the weights and decides which missing meters need an anchor.</summary>
    public void SolveAfresh()
    {
        Weights.Update();
        for (int j = 0; j < model.Meters.Length; j++)
            Anchored[j] = !observed.Used[j] && double.IsFinite(model.Meters[j].Spread);
        Solve();
        if (!Anchored.Contains(true))
            return;

        Inverse.Update();
        for (int j = 0; j < model.Meters.Length; j++)
            Anchored[j] &= Inverse.VarianceOf(j) * OwnWeight[j] > 0.5;
        Solve();
    }

    /// <param name="hasMovedFar">False if the point is so near the last that the natural scales still serve.</param>
    public void Solve(bool hasMovedFar = true)
    {
        if (hasMovedFar || !Scales.AreComplete)
            Scales.Update(Point);
        Factorise(looseness: 1);
        Factor.Solve(step);
        for (int j = 0; j < step.Length; j++)
            Estimate[j] = Point[j] + step[j];
    }

    /// <param name="looseness">Multiplies the variance of the rows that hold unmeasured variables.</param>
    public void Factorise(double looseness)
    {
        SetOwnRows(looseness);
        Factor.Begin(OwnWeight, targets);
        foreach (int row in Factor.Pattern.RowOrder)
        {
            if (row >= equations.Count)
            {
                var (block, inBlock) = correlationRows[row - equations.Count];
                Factor.AddRow(row, block.WhiteningRow(inBlock), block.Dot(block.WhiteningRow(inBlock), targets), 1);
            }
            else if (Scales.OfEquation[row] > 0)
            {
                Factor.AddRow(row, equations.Residuals.GradientOf(row), -equations.Residuals.ValueOf(row), WeightOf(row));
            }
        }
    }

    public double WeightOf(int equation) => EquationWeight / Square(Scales.OfEquation[equation]);

    /// <summary>How far an equation in force is from holding at the point, in its own scale.</summary>
    public double MisfitOf(int equation)
    {
        double scale = Scales.OfEquation[equation] > 0 ? Scales.OfEquation[equation] : FlatScale;
        double misfit = Math.Abs(equations.Residuals.ValueOf(equation)) / scale;
        return !equations.InForce(equation) ? 0 : double.IsNaN(misfit) ? double.PositiveInfinity : misfit;
    }

    /// <summary>How far the point is from the solution, in sigmas: the larger of the step and the equations' misfit.</summary>
    public double Distance()
    {
        // The sum only carries a NaN through, which the quick maximum would not.
        double largest = 0, sum = 0;
        var (steps, used, weights) = (step, observed.Used, Weights.Diagonal);
        for (int j = 0; j < steps.Length; j++)
        {
            double squared = Square(steps[j]) * (used.Trusted(j) ? weights.Trusted(j) : OwnWeight[j]);
            (largest, sum) = (double.MaxNative(largest, squared), sum + squared);
        }

        for (int e = 0; e < equations.Count; e++)
        {
            double squared = Square(MisfitOf(e));
            (largest, sum) = (double.MaxNative(largest, squared), sum + squared);
        }

        return Math.Sqrt(double.IsNaN(sum) ? sum : largest);
    }

    private void SetOwnRows(double looseness)
    {
        var (used, values, weights, point, own, wanted) = (observed.Used, observed.Value, Weights.Diagonal, Point, OwnWeight, targets);
        for (int j = 0; j < used.Length; j++)
        {
            (own.Trusted(j), wanted.Trusted(j)) =
                used[j] ? (weights.Trusted(j), values.Trusted(j) - point.Trusted(j))
                : Anchored[j] ? (1 / (looseness * Square(model.Meters[j].Spread)), model.Meters[j].Typical - point[j])
                : (FreeWeight / (looseness * Square(Scales.OfVariable[j])), 0);
        }

        // A correlated meter has its weight in the rows of its group.
        foreach (var (block, row) in correlationRows)
            own[block.Members[row]] *= used[block.Members[row]] ? 1 / EquationWeight : 1;
    }

    private static double Square(double value) => value * value;
}
