using System.Diagnostics;
using RigController.Cli.Commands;

namespace RigController.Cli.Reduction;

/// <summary>Shows how far a long job has got, on standard error. A job that ends within a second shows nothing.</summary>
internal sealed class ProgressLine(Terminal terminal, string job)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private double _due = 1;
    private bool _onScreen;

    public void Show(double share)
    {
        if (_clock.Elapsed.TotalSeconds >= _due)
        {
            _due = _clock.Elapsed.TotalSeconds + (terminal.IsInteractive ? 0.2 : 5);
            _onScreen = terminal.IsInteractive;
            terminal.Error.Write(_onScreen ? $"\r{job}: {(int)(100 * share)}%" : $"{job}: {(int)(100 * share)}%\n");
        }
    }

    public void Clear() => terminal.Error.Write(_onScreen ? "\r\e[K" : "");
}
