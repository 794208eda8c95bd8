using System.CommandLine;
using RigController.Records.Reduction;

namespace RigController.Cli.Reduction;

internal static class ReductionCommands
{
    public static Command[] Create()
    {
        Command analyze = new("analyze", "Reduce a data file or a stored run to its results.");
        foreach (var method in Methods.All)
        {
            analyze.Subcommands.Add(new AnalyzeCommand(method));
        }

        return [new InspectCommand(), analyze];
    }
}
