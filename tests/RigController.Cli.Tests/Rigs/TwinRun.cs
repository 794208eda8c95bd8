using System.Text.Json.Nodes;
using RigController.Control.Seams;
using RigController.Records.Runs;

namespace RigController.Cli.Tests.Rigs;

/// <summary>A copy of a shipped rig that a test may edit, run on its twin, and read the last run of.</summary>
internal sealed class TwinRun : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public TwinRun(string rig)
    {
        var shipped = Places.InRepository(Path.Combine("firmware-config", rig));
        foreach (var file in Directory.EnumerateFiles(shipped, "*.yaml", SearchOption.AllDirectories))
        {
            _folder.Write(Path.Combine("rig", Path.GetRelativePath(shipped, file)), File.ReadAllText(file));
        }
    }

    public StoredRun Last => new DataFolder(_folder["data"]).Open("last");

    public void Dispose() => _folder.Dispose();

    public void Edit(string file, string old, string replacement)
    {
        var text = File.ReadAllText(_folder[Path.Combine("rig", file)]);
        Assert.Contains(old, text);
        _folder.Write(Path.Combine("rig", file), text.Replace(old, replacement, StringComparison.Ordinal));
    }

    /// <summary>Returns the outcome and its cause.</summary>
    public (string?, string?) Run(string procedure, params string[] options)
    {
        var json = Command(["run", _folder["rig"], procedure, "--sim", "--yes", .. options]);
        return ((string?)json["outcome"], (string?)json["cause"]);
    }

    public JsonNode Command(params string[] arguments) => Rig.Run([.. arguments, "--data", _folder["data"], "--json"]).Json;

    /// <summary>When a switch or an output last went on or off.</summary>
    public double When(string name, string value) =>
        Last.Events().Last(
            change => change.Kind is EventKind.Output or EventKind.Input && change.Name == name && change.Text == value).Time;

    public double Result(string step, string name) =>
        Last.Results.All().Single(group => group.Name == step).Values.Single(value => value.Name == name).Value;
}
