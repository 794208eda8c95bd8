using System.CommandLine;
using System.Text.Json.Nodes;
using RigController.Cli.Commands;
using RigController.Hardware.Gpio;
using RigController.Records.Runs;

namespace RigController.Cli.Board.Checkup;

internal sealed class DoctorCommand : RigCommand
{
    private const double TimingSeconds = 2;

    private readonly Argument<string> _rig = RigSource.Argument();

    public DoctorCommand()
        : base("doctor", "Check that this board can run a rig, and say how to mend what cannot. It moves no output.") =>
            Arguments.Add(_rig);

    public override Task<int> RunAsync(CommandContext context)
    {
        var rig = RigSource.Load(context.Get(_rig));
        DataFolder data = new(context.DataFolder);
        List<Check> checks =
        [
            .. new BoardChecks(rig).All(),
            .. WiringChecks.All(rig, data.Root, HeaderPins.Open),
            .. TimingChecks.All(rig, data, TimingSeconds),
        ];
        var failed = checks.Count(check => check.Grade == Grade.Failed);
        var warned = checks.Count(check => check.Grade == Grade.Warning);
        if (context.Json)
        {
            JsonArray list = [.. checks.Select(ToJson)];
            context.WriteJson(new JsonObject { ["rig"] = rig.Name, ["ready"] = failed == 0, ["checks"] = list });
        }
        else
        {
            Print(context.Words, checks);
            context.Words.WriteLine(
                $"\n{rig.Name} {(failed == 0 ? "can" : "cannot")} run here: {failed} failed, {warned} to improve.");
        }

        return Task.FromResult(failed == 0 ? ExitStatus.Success : ExitStatus.Finding);
    }

    private static string Word(Grade grade) => grade.ToString().ToLowerInvariant();

    private static JsonObject ToJson(Check check) =>
        new() { ["name"] = check.Name, ["status"] = Word(check.Grade), ["message"] = check.Message, ["fix"] = check.Fix };

    private static void Print(TextWriter words, List<Check> checks)
    {
        var width = checks.Max(check => check.Name.Length) + 2;
        foreach (var check in checks)
        {
            words.WriteLine($"{Word(check.Grade),-9}{check.Name.PadRight(width)}{check.Message}");
            if (check.Fix is not null)
            {
                words.WriteLine($"{"".PadRight(9 + width)}Fix: {check.Fix}");
            }
        }
    }
}
