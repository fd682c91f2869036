using System.CommandLine;
using EdgeEstimator.Estimation.Reconciliation;
using EdgeEstimator.Estimation.Survey;
using EdgeEstimator.Gateway.Messages;
using EdgeEstimator.Output;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.Input;
using EdgeEstimator.Plants.Units;
using EdgeEstimator.Plants.Yaml;

namespace EdgeEstimator.Commands;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var (path, format) = (Shared.PlantArgument(), Shared.FormatOption());
        var equations = new Option<bool>("--equations")
        {
            Description = "Print the equations that the equipment gives, in place of the report.",
        };
        var diagram = new DiagramOption();
        var command = new Command(
            "check", "Validate a plant file, and say which meters its model can check and which it cannot tell apart.")
        {
            path, format, equations, diagram.Option,
        };
        command.SetAction(call =>
        {
            var (plant, settings) = Shared.LoadInstallation(call.GetRequiredValue(path), terminal);
            var markTags = diagram.Draw(call, plant);
            if (call.GetValue(equations))
            {
                EquationListing.Print(
                    plant.Equipment ?? throw new InputException(plant.File, 0,
                        "it has no 'equipment', so all its equations are its own. Leave --equations out."),
                    terminal.Out);
                return;
            }

            if (plant.Equipment?.Impossible is [_, ..] impossible)
                throw new InputException(impossible);
            var survey = plant.Prepare(() => new ModelSurvey(plant.Model));
            var problems = Diagnose(plant, survey);
            problems.ThrowIfAnyError();
            markTags?.Invoke(survey);
            var changes = plant.Prepare(() => new ChangeSurvey(plant.Model));
            if (changes.Outdated.Length > 0)
            {
                problems.Warn(0, $"the baseline no longer fits these equations: {PlainWords.List(changes.Outdated)}. "
                    + "They or their tags were changed. "
                    + "Calibrate again, or the gateway learns them in its first days.");
            }

            Array.ForEach(problems.All, terminal.Warn);
            var traffic = plant.Prepare(() => TrafficReport.Of(plant, settings));
            new SurveyReport(plant, survey, new SensitivityReport(plant, changes), traffic)
                .Print(terminal, call.GetValue(format) ?? OutputFormat.Table);
        });
        return command;
    }

    private static Problems Diagnose(Plant plant, ModelSurvey survey)
    {
        var (problems, model) = (new Problems(plant.File), plant.Model);
        MixedUnits.Warn(plant, problems);
        foreach (var (members, areContradictory) in survey.Clashes)
        {
            string names = PlainWords.List([.. members.Select(equation => model.Equations[equation].Name)]);
            if (areContradictory)
                problems.Error(plant.EquationLines[members[^1]], $"these equations contradict each other: {names}. Correct one, or give it a 'sigma' or a 'when'.");
            else
                problems.Warn(plant.EquationLines[members[^1]], $"these equations are dependent: {names}. One follows from the others and adds no check; remove it.");
        }

        var inEquations = model.Graph.VariablesOf(model.Equations.Select(equation => equation.Residual)).Where(variable => variable < plant.Tags.Length);
        string[] withoutNominal =
            [.. inEquations.Order().Select(tag => plant.Tags[tag]).Where(tag => tag.Meter is { Installed: true, Nominal: null }).Select(tag => tag.Name)];
        string remedy = withoutNominal.Length > 0 ? $"Give a 'nominal' to {PlainWords.List(withoutNominal)}." : "Check the nominal values, the guesses and the units.";
        var nearSaturation = NearSaturation.Find(model, survey);
        foreach (var (index, state) in survey.States.Index().Where(state => state.Item != EquationState.InForce))
        {
            if (survey.Failures[index] == EquationSet.PhaseUnknown && nearSaturation.Length > 0)
                continue;

            // Some of the equipment's equations are meant for a part that is off.
            if (state == EquationState.ConditionNotMet
                && plant.Equipment?.GeneratedEquation(model.Equations[index].Name) is not null)
            {
                continue;
            }
            problems.Warn(plant.EquationLines[index], state == EquationState.Undefined
                ? $"equation {model.Equations[index].Name} fails at the nominal values: {survey.Failures[index]}. {remedy}"
                : $"the condition of equation {model.Equations[index].Name} is not met at the nominal values, so the figures below leave it out."
                    + ValuesIn(plant, model.Equations[index].Condition));
        }

        if (!survey.Converged && problems.Errors == 0)
            problems.Warn(0, $"the equations have no solution near the nominal values, so the figures below are rough. {remedy}");
        if (survey.Converged && withoutNominal.Length == 0 && survey.Objective > survey.Limit)
            problems.Warn(0, NominalMisfit(plant, survey));

        foreach (var call in nearSaturation)
            WarnOfSaturation(plant, call, problems);
        return problems;
    }

    private static string NominalMisfit(Plant plant, ModelSurvey survey)
    {
        string[] excesses = [.. survey.WorstFitting.Select(worst => Excess(plant.Tags[worst.Meter], worst.Excess))];
        string finding = "the nominal values do not satisfy the equations, so healthy meters may be flagged. "
            + (excesses.Length > 0 ? $"Against the others, {string.Join(", or ", excesses)}. " : "");
        var worst = survey.WorstEquation is { } index ? plant.Model.Equations[index] : null;
        if (worst is null || plant.Equipment?.GeneratedEquation(worst.Name) is null)
        {
            return finding + (excesses.Length > 0
                ? "Check their nominals and units, and the constants and arguments in their equations."
                : "Check the nominals and units, and the constants and arguments in the equations.");
        }

        return finding + $"The balance {worst.Name} fits worst, and the figures below are wrong until it fits. "
            + (worst.AverageSeconds is null ? "" : "The 'nominal' of an on/off flow is its mean over a whole cycle. ")
            + "Check the nominals and units, and look for a part or a connection that is missing there.";
    }

    private static void WarnOfSaturation(Plant plant, NearSaturation call, Problems problems)
    {
        int line = call.IsInEquation ? plant.EquationLines[call.Index] : plant.DerivedLines[call.Index];
        string entry = call.IsInEquation
            ? $"equation {plant.Model.Equations[call.Index].Name}"
            : plant.Model.Derived[call.Index].Name;
        string side = call.Superheat < 0 ? "below" : "above";
        problems.Warn(line, $"{entry} calls {call.Function} at {Math.Abs(call.Superheat):0.0#} K {side} saturation, "
            + $"with a sigma of {call.Sigma:0.0#} K. "
            + "A small error in a reading can change the phase, so equations that use it are left out while it is this near. "
            + $"Write {call.Function}_steam if this is steam, or {call.Function}_water if it is water.");
    }

    private static string Excess(Tag tag, double excess) =>
        $"{tag.Name} is {$"{YamlEditor.Number(Math.Abs(tag.Unit.DifferenceFromBase(excess)), 3)} {tag.Unit.Name}".TrimEnd()} {(excess > 0 ? "high" : "low")}";

    private static string ValuesIn(Plant plant, int? condition) => string.Concat(
        plant.Model.Graph.VariablesOf(condition is { } node ? [node] : []).Where(variable => variable < plant.Tags.Length).Order().Take(3).Select(tag => plant.Tags[tag])
            .Select(tag => $" It sees {tag.Name} as {YamlEditor.Number(tag.Meter.Typical, 4)} {tag.Unit.BaseName}".TrimEnd() + "."));
}
