using System.Text.Json.Nodes;
using RigController.Cli.Commands;

namespace RigController.Cli.Tests;

/// <summary>Runs the <c>rig</c> command inside the test's process.</summary>
internal static class Rig
{
    /// <summary>The built command, for tests that need a process of their own.</summary>
    public static string Executable => Path.Combine(AppContext.BaseDirectory, "rig");

    public static Result Run(params string[] args) => RunTyping("", args);

    public static Result RunTyping(string typed, params string[] args)
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(new StringReader(typed), TextWriter.Synchronized(output), TextWriter.Synchronized(error));
        var status = RigCommandLine.RunAsync(args, terminal, TestContext.Current.CancellationToken).GetAwaiter().GetResult();
        return new Result(status, output.ToString(), error.ToString());
    }

    internal sealed record Result(int Status, string Out, string Error)
    {
        public JsonNode Json => JsonNode.Parse(Out.Length > 0 ? Out : throw new InvalidOperationException(Error))!;
    }
}
