using EdgeEstimator.Estimation.Equations;
using EdgeEstimator.Estimation.Model;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Units;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Plants.PlantFile;

/// <summary>The <c>model</c> section: names first, then everything that may use them.</summary>
internal sealed class ModelReader
{
    public const int MostEntries = 5000;

    private readonly Scope scope;
    private readonly List<Variable> variables = [];
    private readonly List<(Equation Equation, int Line)> equations = [];
    private readonly ExpressionGraph graph;

    public ModelReader(Setting model, Scope scope, TagReader tags, UnitTable units, double confidence)
    {
        (this.scope, graph) = (scope, scope.Graph);
        model.HasKeys("constants", "unknowns", "define", "equations", "correlations", "steady");
        Setting[] constants = EntriesOf(model["constants"]), unknowns = EntriesOf(model["unknowns"]), defines = EntriesOf(model["define"]);

        foreach (var tag in tags.Tags)
            scope.AddTag(tag.Name, tag.Line, AddVariable(new Variable(tag.Name, VariableKind.Meter, tag.Meter.Typical)));
        Fitted = [.. constants.Where(constant => constant.IsMap).Select(constant => FittedConstantReader.Read(constant, scope)).OfType<FittedConstant>()];
        constants = Array.FindAll(constants, constant => !constant.IsMap && scope.Define(constant, constant));
        foreach (var unknown in unknowns)
            scope.Add(unknown, AddVariable(new Variable(unknown.Key, VariableKind.Free, Start: 1)));
        scope.DefineAll(defines);

        foreach (var constant in constants.Where(constant => !IsFixed(scope[constant.Key]) && !scope.IsBroken(scope[constant.Key])))
            constant.Error("it does not work out to a fixed number. Correct it, or move it under 'define'.");
        foreach (var (index, unknown) in unknowns.Index())
            ReadUnknown(unknown, tags.Tags.Length + index);
        foreach (var equation in EntriesOf(model["equations"]))
            ReadEquation(equation);

        if (model.Problems.Errors == 0)
            DoubtSwitchedEquations(tags);

        Equation[] all = [.. equations.Select(entry => entry.Equation)];
        Model = new PlantModel(
            [.. tags.Tags.Select(tag => tag.Meter)], [.. variables], graph, all,
            [.. unknowns.Concat(defines).Select(entry => new DerivedValue(entry.Key, scope[entry.Key]))],
            CorrelationReader.Read(model["correlations"], tags), ReadSteady(model["steady"], tags, all), confidence);
        DerivedUnits = [.. unknowns.Select(_ => Unit.None), .. defines.Select(define => scope.UnitOf(define, units))];
        EquationLines = [.. equations.Select(entry => entry.Line)];
        DerivedLines = [.. unknowns.Concat(defines).Select(entry => entry.Line)];
    }

    public PlantModel Model { get; }

    public FittedConstant[] Fitted { get; }

    public Unit[] DerivedUnits { get; }

    public int[] EquationLines { get; }

    public int[] DerivedLines { get; }

    private static Setting[] EntriesOf(Setting section)
    {
        Setting[] entries = [.. section.Entries()];
        return entries.Length <= MostEntries
            ? entries
            : throw new InputException(
            section.Problems.File, section.Line, $"{section.Path} has more than {MostEntries} entries. Split the plant over several plant files.");
    }

    private int AddVariable(Variable variable)
    {
        variables.Add(variable);
        return graph.Variable(variables.Count - 1);
    }

    private double? ConstantOf(int node) => graph[node].Operation == Operation.Number ? graph[node].Number : null;

    private bool IsFixed(int node) =>
        ConstantOf(node) is not null || (graph.VariablesOf([node]).Length == 0 && graph.Reach([node]).Any(part => graph[part].Operation == Operation.Parameter));

    private void ReadUnknown(Setting unknown, int index)
    {
        unknown.HasKeys("guess", "prior", "sigma");
        double? guess = unknown["guess"].Number(-1e20, 1e20, "Give a value near the expected one.");
        if (unknown["prior"].IsGiven != unknown["sigma"].IsGiven)
            unknown.Error("'prior' and 'sigma' go together. Give both for a pseudo-measurement, or only 'guess' for a free unknown.");
        if (scope.CompileValue(unknown["prior"]) is not { } prior || ReadSigma(unknown["sigma"], prior) is not { } sigma)
        {
            variables[index] = variables[index] with { Start = guess ?? 1 };
        }
        else if ((ConstantOf(prior), ConstantOf(sigma)) is ({ } fixedPrior, { } fixedSigma))
        {
            variables[index] = new Variable(unknown.Key, VariableKind.Prior, fixedPrior, fixedSigma);
        }
        else
        {
            // A prior that depends on other values is an uncertain equation, so their errors reach it too.
            double start = guess ?? (unknown.Problems.Errors == 0 ? AtStart(prior).ValueOf(0) : 1);
            variables[index] = variables[index] with { Start = double.IsFinite(start) ? start : 1 };
            equations.Add((WithSlack(new Equation(unknown.Key, graph.Apply(Operation.Subtract, graph.Variable(index), prior)), sigma, VariableKind.Prior), unknown.Line));
        }
    }

    private CompiledFunctions AtStart(int node)
    {
        var compiled = new CompiledFunctions(graph, [node]);
        compiled.Evaluate([.. variables.Select(variable => variable.Start)]);
        compiled.Differentiate(0);
        return compiled;
    }

    /// <summary>Nothing checks a switch, so an equation that it turns on gets a slack that can take the blame in a meter's place.</summary>
    private void DoubtSwitchedEquations(TagReader tags)
    {
        int[] switches = PlantModel.Switches(graph, equations.Select(entry => entry.Equation), tags.Tags.Length);
        for (int e = 0; e < equations.Count; e++)
        {
            var (equation, line) = equations[e];
            if (equation.Condition is not { } condition || !graph.VariablesOf([condition]).Intersect(switches).Any())
                continue;
            var residual = AtStart(equation.Residual);
            double noise = Math.Sqrt(residual.VariablesOf(0).Index().Where(term => term.Item < tags.Tags.Length)
                .Sum(term => Math.Pow(residual.GradientOf(0)[term.Index] * tags.Tags[term.Item].Meter.Accuracy.At(variables[term.Item].Start), 2)));
            if (noise is not (> 0 and < 1e20))
                continue;
            equations[e] = (equation = equation.Tolerance is null ? WithSlack(equation, graph.Number(noise / 100), VariableKind.Slack) : equation, line);
            variables[equation.Tolerance!.Variable] = variables[equation.Tolerance.Variable] with { SwitchedScale = noise };
        }
    }

    private void ReadEquation(Setting entry)
    {
        entry.CheckLabel(entry.Key);
        var text = entry.IsMap && entry.HasKeys("equation", "sigma", "when", "steady") ? entry["equation"] : entry;
        var (leftSide, rightSide) = Scope.Parse(text.Required("a = b + c"), ExpressionParser.ParseEquation);
        int left = leftSide is null ? scope.Broken : scope.Compile(text, leftSide), right = rightSide is null ? scope.Broken : scope.Compile(text, rightSide);
        if ((left == right && !scope.IsBroken(left)) || graph.VariablesOf([left, right]).Length == 0)
            text.Error("it says nothing about any tag or unknown. Correct it or remove it.");

        var condition = Scope.Parse(entry["when"], ExpressionParser.ParseCondition);
        var equation = new Equation(
            entry.Key, graph.Apply(Operation.Subtract, left, right),
            Condition: condition is null ? null : scope.Compile(entry["when"], condition), NeedsSteady: entry["steady"].Flag() ?? false);

        // A percentage is of the larger side, so that one meter dead at zero does not make the equation exact.
        int size = entry["sigma"].Percentage() is null ? left : graph.Apply(Operation.Max, Magnitude(left), Magnitude(right));
        equations.Add((WithSlack(equation, ReadSigma(entry["sigma"], size), VariableKind.Slack), entry.Line));
    }

    private Equation WithSlack(Equation equation, int? sigma, VariableKind kind)
    {
        if (sigma is not { } node)
            return equation;
        int slack = AddVariable(new Variable(equation.Name, kind, Start: 0));
        return equation with { Residual = graph.Apply(Operation.Subtract, equation.Residual, slack), Tolerance = new Tolerance(variables.Count - 1, node) };
    }

    /// <param name="whole">What a percentage is of.</param>
    private int? ReadSigma(Setting sigma, int whole)
    {
        int? node = sigma.Percentage() is { } share ? graph.Apply(Operation.Multiply, graph.Number(share), Magnitude(whole)) : scope.CompileValue(sigma);
        return node is { } given && (sigma.Percentage() <= 0 || ConstantOf(given) is < 1e-20 or > 1e20)
            ? sigma.Refuse<int?>("a sigma must be greater than zero. For something exact, use a constant or an equation with no sigma.")
            : node;
    }

    private int Magnitude(int node) => graph.Apply(Operation.Abs, node, node);

    private SteadySettings ReadSteady(Setting steady, TagReader tags, Equation[] all)
    {
        steady.HasKeys("watch", "window", "band");
        int[] watched = [.. steady["watch"].Items().Select(name => name.OneOf(tags.Indexes, "tag")).OfType<int>().Distinct()];
        if (watched.Length == 0)
            watched = [.. graph.VariablesOf(all.Where(equation => equation.NeedsSteady).Select(equation => equation.Residual)).Where(j => j < tags.Tags.Length)];
        if (steady.IsGiven && !all.Any(equation => equation.NeedsSteady))
            steady.Warn("no equation needs steady load, so this has no effect. Add 'steady: true' to those that do.");
        return new SteadySettings(watched, steady["window"].Duration()?.TotalSeconds ?? 300, steady["band"].Positive() ?? 1);
    }
}
