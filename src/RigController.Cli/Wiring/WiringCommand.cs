using System.CommandLine;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Model.Diagnostics;

namespace RigController.Cli.Wiring;

internal sealed class WiringCommand : RigCommand
{
    private readonly Argument<string> _rig = RigSource.Argument();

    private readonly Option<string> _out = new("--out")
    {
        Description = "The folder to write the plan in. An earlier plan there is replaced.",
        HelpName = "DIR",
        Required = true,
    };

    public WiringCommand()
        : base("wiring", "Draw a rig's wiring, with its terminal table, parts list, config.txt lines and checklist.")
    {
        Arguments.Add(_rig);
        Options.Add(_out);
    }

    public override Task<int> RunAsync(CommandContext context)
    {
        var rig = RigSource.Load(context.Get(_rig));
        var folder = context.Get(_out) is { Length: > 0 } given ? given : throw new BadInputException("--out needs a folder.");
        var files = Plan.Files(rig);
        Replace(folder, files);
        context.Words.WriteLine($"Wrote the wiring of {rig.Name} to {folder}: {string.Join(", ", files.Keys)}.");
        context.Words.WriteLine($"Start with {Path.Combine(folder, Plan.Overview)}. The drawings print on A4.");
        if (context.Json)
        {
            context.WriteJson(new JsonObject
            {
                ["rig"] = rig.Name,
                ["out"] = Path.GetFullPath(folder),
                ["files"] = new JsonArray([.. files.Keys.Select(name => (JsonNode)name)]),
            });
        }

        return Task.FromResult(ExitStatus.Success);
    }

    private static void Replace(string folder, IReadOnlyDictionary<string, string> files)
    {
        if (File.Exists(folder))
        {
            throw new BadInputException($"--out needs a folder, but {folder} is a file.");
        }

        // A plan's file is known by its first line. Anything else, such as the Pi's own config.txt, is never overwritten.
        static bool StartsAlike(string path, string text) => File.ReadLines(path).FirstOrDefault() == text[..text.IndexOf('\n')];
        foreach (var (name, text) in files)
        {
            var path = Path.Combine(folder, name);
            if (Directory.Exists(path) || (File.Exists(path) && new FileInfo(path).Length > 0 && !StartsAlike(path, text)))
            {
                throw new BadInputException(
                    $"{path} is not part of an earlier plan, so nothing was written. Move it, or choose another folder.");
            }
        }

        Directory.CreateDirectory(folder);
        foreach (var (name, text) in files)
        {
            File.WriteAllText(Path.Combine(folder, name), text);
        }

        // A sheet left from a larger plan would show wiring that is no longer meant.
        var sheets = Directory.GetFiles(folder, "connections-*.svg").Concat(Directory.GetFiles(folder, "safety-chain-*.svg"));
        var spare = sheets.Where(path => !files.ContainsKey(Path.GetFileName(path)));
        foreach (var path in spare.Where(path => StartsAlike(path, $"{Sheet.Notice}\n")))
        {
            File.Delete(path);
        }
    }
}
