using Microsoft.Extensions.Hosting;
using RigController.Control.Seams;
using RigController.Model.Diagnostics;
using RigController.Panel.Lcd;
using RigController.Panel.Station;

namespace RigController.Cli.Station;

/// <summary>
/// Keeps the rig's panel going on a thread of its own. If the panel cannot be opened, the web panel serves meanwhile.
/// </summary>
internal sealed class LcdService(Func<IFrontPanel> open, RigStation station, IWorkshop workshop, StationConsole console)
    : BackgroundService
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(5);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(() => Work(stoppingToken), stoppingToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Work(CancellationToken stopping)
    {
        string? reported = null;
        do
        {
            try
            {
                Serve(stopping);
            }
            catch (Exception error) when (error is BadInputException or SystemException)
            {
                station.IsArmed = false;
                if (error.Message != reported)
                {
                    console.Warn($"The rig's panel is out of use. {reported = error.Message}");
                }
            }
        } while (!stopping.WaitHandle.WaitOne(RetryAfter));
    }

    private void Serve(CancellationToken stopping)
    {
        using var front = open();
        var panel = new LcdPanel(station, front, workshop, TimeProvider.System);
        do
        {
            panel.Step();
        } while (!stopping.WaitHandle.WaitOne(LcdPanel.Period));

        panel.Close();
    }
}
