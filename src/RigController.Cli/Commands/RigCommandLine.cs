using System.CommandLine;
using System.CommandLine.Help;
using RigController.Analysis;
using RigController.Model.Diagnostics;

namespace RigController.Cli.Commands;

/// <summary>
/// Parses the command line, runs the command, and turns whatever goes wrong into a message and an exit status.
/// </summary>
internal static class RigCommandLine
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        Option<bool> json = new("--json") { Description = "Print one JSON value and nothing else.", Recursive = true };
        Option<string> data = new("--data")
        {
            Description = "The data folder. Default: $RIG_DATA, or rig-data in your home folder.",
            HelpName = "DIR",
            Recursive = true,
        };
        var root = Root();
        root.Options.Add(json);
        root.Options.Add(data);

        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Refuse(parsed, terminal);
        }

        if (parsed.Action is not null || parsed.CommandResult.Command is not RigCommand command)
        {
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
        }

        try
        {
            if (parsed.GetValue(data) is "")
            {
                throw new BadInputException("--data needs a folder.");
            }

            return await command.RunAsync(
                new CommandContext(parsed, terminal, parsed.GetValue(json), parsed.GetValue(data), cancellation));
        }
        catch (Exception error)
        {
            var expected = error is BadInputException or AnalysisException or IOException or UnauthorizedAccessException;
            var words =
                Environment.GetEnvironmentVariable("RIG_DEBUG") == "1" ? error.ToString()
                : expected ? error.Message
                : $"internal error ({error.GetType().Name}): {error.Message} Set RIG_DEBUG=1 for details to report.";
            await terminal.Error.WriteLineAsync(words.Contains(": error: ", StringComparison.Ordinal) ? words : $"rig: {words}");
            return ExitStatus.BadInput;
        }
    }

    /// <summary>Every command, in the order of <c>rig --help</c>.</summary>
    public static RootCommand Root()
    {
        RootCommand root = new("Runs laboratory heat-transfer rigs, on a Raspberry Pi or on a simulated twin.");
        foreach (
            var command in (Command[])
                [
                    .. Running.RunCommands.Create(),
                    .. Station.StationCommands.Create(),
                    .. Authoring.AuthoringCommands.Create(),
                    .. Rehearsal.RehearsalCommands.Create(),
                    .. Runs.RecordCommands.Create(),
                    .. Reduction.ReductionCommands.Create(),
                    .. Board.BoardCommands.Create(),
                    .. Wiring.WiringCommands.Create(),
                ])
        {
            root.Subcommands.Add(command);
        }

        return root;
    }

    private static int Refuse(ParseResult parsed, Terminal terminal)
    {
        var command = parsed.CommandResult.Command;
        var known = command
            .Subcommands.Select(sub => sub.Name)
            .Concat(command.Options.Where(o => o is not HelpOption).Select(o => o.Name));
        var nearest = parsed
            .UnmatchedTokens.Select(token => Spelling.Nearest(token, known))
            .FirstOrDefault(word => word is not null);
        foreach (var error in parsed.Errors)
        {
            terminal.Error.WriteLine($"rig: {error.Message}");
        }

        var path =
            command is RootCommand
                ? "rig"
                : string.Join(
                    ' ',
                    command
                        .Parents.OfType<Command>()
                        .Where(c => c is not RootCommand)
                        .Select(parent => parent.Name)
                        .Prepend("rig")
                        .Append(command.Name));
        terminal.Error.WriteLine((nearest is null ? "" : $"Did you mean '{nearest}'? ") + $"See '{path} --help'.");
        return ExitStatus.BadInput;
    }
}
