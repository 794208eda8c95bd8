using System.Diagnostics;

namespace RigController.Records.Tests.Export;

/// <summary>The system's Python, with the python3-pandas and python3-h5py packages that users would open exports with.</summary>
internal static class DebianPython
{
    private const string Interpreter = "/usr/bin/python3";

    /// <summary>Returns what the script printed, and fails the test if the script fails.</summary>
    public static string Run(string script, params string[] arguments)
    {
        Assert.SkipUnless(File.Exists(Interpreter), $"{Interpreter} is absent.");
        var start = new ProcessStartInfo(Interpreter, ["-X", "utf8", "-c", script, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var python = Process.Start(start)!;
        var errors = python.StandardError.ReadToEndAsync();
        var output = python.StandardOutput.ReadToEnd();
        python.WaitForExit();
        Assert.True(python.ExitCode == 0, errors.Result);
        return output;
    }
}
