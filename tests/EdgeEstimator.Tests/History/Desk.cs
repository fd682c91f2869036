using System.Text.Json.Nodes;
using EdgeEstimator.Plants;
using EdgeEstimator.Plants.PlantFile;
using EdgeEstimator.Tests.Support;

namespace EdgeEstimator.Tests.History;

/// <summary>A folder with a plant of two tags, in which data files are replayed and drafted from.</summary>
internal sealed class Desk : IDisposable
{
    private readonly Scratch scratch = new();

    public Desk() => Plant = Case("plant.yaml");

    public string Plant { get; set; }

    public string Folder => scratch.Folder;

    /// <summary>The plant file that <see cref="Init"/> wrote last.</summary>
    public string Draft { get; private set; } = "";

    public static string Case(string name, string folder = "files") =>
        Path.Combine(Repository.Root, "tests", "cases", folder, name);

    /// <summary>Each row's time in UTC and its readings, with a dash for none.</summary>
    public static string Shown(Invocation call)
    {
        Assert.True(call.ExitCode == 0, call.Error);
        static string Raw(JsonNode tag) => tag["raw"] is { } raw ? $"{Math.Round(raw.GetValue<double>(), 2)}" : "-";
        return string.Join(" | ", call.Messages.Select(scan =>
            $"{scan.Text("time")!.Replace('T', ' ').Replace(".000", "")[..^1]} "
            + string.Join(' ', scan["tags"]!.AsObject().Select(tag => Raw(tag.Value!)))));
    }

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Folder, name))!);
        return scratch.Write(name, text);
    }

    public Invocation Replay(params string[] arguments) =>
        Invocation.Of(["replay", Plant, .. arguments, "--format", "jsonl"]);

    public string Read(params string[] arguments) => Shown(Replay(arguments));

    /// <summary>The message, which must come with the exit code of a wrong file.</summary>
    public string Refusal(params string[] arguments)
    {
        var call = Replay(arguments);
        Assert.True(call.ExitCode == 2, call.Error);
        return call.Error;
    }

    public Plant Init(params string[] arguments)
    {
        string folder = Path.Combine(Folder, Path.GetRandomFileName());
        var call = Invocation.Of(["init", folder, "--from", .. arguments]);
        Assert.True(call.ExitCode == 0, call.Error);
        return PlantReader.LoadInstallation(Draft = Path.Combine(folder, "plant.yaml")).Plant;
    }

    public string ReadByDraft(params string[] arguments) =>
        Shown(Invocation.Of(["replay", Draft, .. arguments, "--format", "jsonl"]));

    public void Dispose() => scratch.Dispose();
}
