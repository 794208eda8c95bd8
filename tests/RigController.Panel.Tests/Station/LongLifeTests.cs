using System.Diagnostics;

namespace RigController.Panel.Tests.Station;

/// <summary>It measures the whole process, so nothing else may run beside it.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(LongLifeTests))]
public sealed class LongLifeTests
{
    private const double Day = 86_400;

    // Field fault: Mycodo's daemon grew without end (kizniche/Mycodo#408).
    [Fact]
    public async Task Memory_threads_and_handles_stay_level_through_a_week_of_runs_and_browsers()
    {
        await using var rig = await ServedRig.StartAsync("slow-plate", speed: 100_000);
        await UseAsync(rig, visits: 20, until: Day);
        var warm = Measure();
        await UseAsync(rig, visits: 60, until: 7 * Day);
        var end = Measure();

        // A sample kept for each second would come to 4 MB, and anything held for each visit to 60 threads or handles.
        Assert.InRange(end.Bytes - warm.Bytes, long.MinValue, 2_000_000);
        Assert.InRange(end.Threads - warm.Threads, int.MinValue, 15);
        Assert.InRange(end.Handles - warm.Handles, int.MinValue, 15);
    }

    private static async Task UseAsync(ServedRig rig, int visits, double until)
    {
        for (var visit = 0; visit < visits; visit++)
        {
            using var browser = new ApiClient(rig.Address);
            using var socket = await browser.ConnectAsync();
            Assert.Equal(
                201,
                (await browser.PostAsync("runs", new { procedure = "hold", parameters = new { length = "20 min" } })).Status);
            Assert.NotNull(await ApiClient.AskAsync(socket, """{"window_s": 14400, "trends": {"plate": 0}}"""));
            await browser.UntilStoredAsync();
            Assert.Equal(200, (await browser.GetAsync("runs/last/trends/plate")).Status);
        }

        await rig.Local.UntilAsync(state => (double)state["time_s"]! > until);
    }

    private static (long Bytes, int Threads, int Handles) Measure()
    {
        using var process = Process.GetCurrentProcess();

        // Counted before the collection, which would close whatever had been forgotten.
        var (threads, handles) = (process.Threads.Count, process.HandleCount);
        return (GC.GetTotalMemory(forceFullCollection: true), threads, handles);
    }
}
