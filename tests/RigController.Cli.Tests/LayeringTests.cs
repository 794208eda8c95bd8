using System.Reflection;

namespace RigController.Cli.Tests;

/// <summary>Projects depend on each other in one direction, and none has a public surface.</summary>
public class LayeringTests
{
    private const string Prefix = "RigController.";

    [Theory]
    [InlineData("Analysis")]
    [InlineData("Model")]
    [InlineData("Control", "Model", "Analysis")]
    [InlineData("Hardware", "Model", "Analysis", "Control")]
    [InlineData("Twin", "Model", "Analysis", "Control")]
    [InlineData("Records", "Model", "Analysis", "Control")]
    [InlineData("Panel", "Model", "Analysis", "Control", "Records")]
    public void A_project_uses_only_those_beneath_it(string project, params string[] beneath)
    {
        var assembly = Assembly.Load(Prefix + project);
        var used = assembly
            .GetReferencedAssemblies()
            .Select(name => name.Name!)
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal) || name == "rig");

        Assert.Empty(used.Except(beneath.Select(name => Prefix + name)));
        Assert.Empty(assembly.GetExportedTypes());
    }

    [Theory]
    [InlineData("Analysis")]
    [InlineData("Control")]
    public void The_numerics_and_the_engine_have_no_files_threads_or_clock(string project)
    {
        string[] forbidden =
        [
            "File.",
            "Directory.",
            "Console.",
            "DateTime",
            "Stopwatch",
            "TimeProvider",
            "Thread.",
            "Task.Run",
            "Environment.",
        ];
        var sources = Directory
            .EnumerateFiles(Places.InRepository($"src/{Prefix}{project}"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains($"{Path.DirectorySeparatorChar}obj{Path.DirectorySeparatorChar}"));

        Assert.Empty(
            from file in sources
            from word in forbidden
            where File.ReadAllText(file).Contains(word)
            select $"{file}: {word}");
    }
}
