using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace RigController.Panel.Tests.Web;

public sealed class SeeAndReviewTests
{
    [Fact]
    public async Task The_live_trend_and_spectrum_show_the_twins_12_kPa_at_152_Hz()
    {
        await using var rig = await ServedRig.StartAsync();
        await rig.Local.UntilAsync(state => (double)state["time_s"]! > 2);
        var spectrum = (await rig.Local.GetAsync("live/spectra/pressure")).Json;
        Assert.Equal(152, (double)spectrum["peak_hz"]!, 0.05);
        Assert.Equal(12, (double)spectrum["peak_amplitude"]!, 0.1);

        using var socket = await rig.Local.ConnectAsync();
        var trend = (await ApiClient.AskAsync(socket, """{"window_s": 120, "trends": {"pressure": 5}}"""))!["trends"]![0]!;
        Assert.Equal([5, 6, 7], Numbers(trend["buckets"]).Take(3));
        Assert.All(Numbers(trend["high"]).SkipLast(1), high => Assert.Equal(12, high, 0.1));
        Assert.All(Numbers(trend["low"]).SkipLast(1), low => Assert.Equal(-12, low, 0.1));
        Assert.Null(await ApiClient.AskAsync(socket, """{"window_s": 7}"""));
    }

    [Fact]
    public async Task A_stored_run_zooms_to_single_samples_plays_its_frames_and_downloads()
    {
        await using var rig = await ServedRig.StartAsync();
        await WeighAsync(rig);

        var zoomed = (await rig.Local.GetAsync("runs/last/trends/pressure?from=1&to=1.02")).Json;
        var zero = rig.Station.Runs.Data.Open("last").Zero;
        Assert.Equal(21, Numbers(zoomed["buckets"]).Count());
        Assert.All(
            Numbers(zoomed["low"]).Index(),
            sample => Assert.Equal(12 * Math.Sin(Math.Tau * 152 * (zero + 1 + (sample.Index / 1000.0))), sample.Item, 0.05));
        Assert.Equal(400, (await rig.Local.GetAsync("runs/last/trends/pressure?from=2&to=1")).Status);
        Assert.Equal(404, (await rig.Local.GetAsync("runs/..%2F..%2Fruns")).Status);

        var frames = Numbers((await rig.Local.GetAsync("runs/last/frames/ir")).Json["times_s"]).Count();
        var pixels = MemoryMarshal
            .Cast<byte, float>((await rig.Local.GetAsync($"runs/last/frames/ir/{frames - 1}")).Bytes)
            .ToArray();
        Assert.Equal(32 * 24, pixels.Length);
        Assert.True(pixels[(12 * 32) + 16] > pixels[0] + 5, "The lamp heats the middle.");
        Assert.Equal(404, (await rig.Local.GetAsync($"runs/last/frames/ir/{frames}")).Status);

        using var zip = new ZipArchive(new MemoryStream((await rig.Local.GetAsync("runs/last/export/csv")).Bytes));
        using var events = new StreamReader(zip.Entries.Single(entry => entry.Name == "events.csv").Open());
        Assert.Equal("time [s],kind,name,value,planned [s]", await events.ReadLineAsync(ServedRig.Cancellation));
        Assert.Equal("HDF"u8.ToArray(), (await rig.Local.GetAsync("runs/last/export/hdf5")).Bytes[1..4]);
        Assert.Empty(Directory.GetFiles(rig.Station.Runs.Data.Root, ".download*"));

        await rig.Local.PostAsync("runs/last/notes", new { text = "a < b" });
        Assert.Contains(
            "a &lt; b",
            Encoding.UTF8.GetString((await rig.Local.GetAsync("runs/last/report")).Bytes),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task Results_are_provisional_during_a_run_and_stored_after_it()
    {
        await using var rig = await ServedRig.StartAsync();
        await rig.Local.PostAsync("runs", new { procedure = "weigh" });
        await ServedRig.UntilAsync(async () => (await rig.Local.GetAsync("live/results")).Json["groups"]!.AsArray().Count > 0);
        Assert.True((bool)(await rig.Local.GetAsync("live/results")).Json["pending"]!);
        Assert.Empty(rig.Station.Runs.Data.Open("last").Results.All());

        await rig.Local.PostAsync("answer", new { prompt = 1 });
        await ServedRig.UntilAsync(() =>
            Task.FromResult(rig.Station.Runs.Data.Open("last").Results.All().Any(group => group.Name == "flux")));
        var results = (await rig.Local.GetAsync("runs/last/results")).Json;
        var flux = results["groups"]!.AsArray().Single(group => (string?)group!["name"] == "flux")!;

        // The plate's temperature never changes, so no heat flows.
        Assert.All(
            Numbers(flux["figure"]!["charts"]!.AsArray()[^1]!["traces"]![0]!["y"]),
            value => Assert.Equal(0, value, 1e-6));
    }

    [Fact]
    public async Task A_run_that_ends_while_the_station_is_down_is_analysed_when_it_returns()
    {
        await using var rig = await ServedRig.StartAsync();
        await rig.Local.PostAsync("runs", new { procedure = "weigh" });
        await rig.Local.UntilAsync(state => state["prompt"] is not null);
        await rig.CloseStationAsync();
        await rig.Host.SendAsync(new(Control.Link.CommandKind.Answer, "test", Prompt: 1));
        await rig.Host.WaitUntilStoredAsync(ServedRig.Cancellation);
        await rig.OpenStationAsync();
        await ServedRig.UntilAsync(() =>
            Task.FromResult(rig.Station.Runs.Last("bench")!.Results.All().Any(group => group.Name == "flux")));
    }

    private static async Task WeighAsync(ServedRig rig)
    {
        await rig.Local.PostAsync("runs", new { procedure = "weigh" });
        await rig.Local.UntilAsync(state => state["prompt"] is not null);
        await rig.Local.PostAsync("answer", new { prompt = 1 });
        await rig.Local.UntilStoredAsync();
    }

    private static IEnumerable<double> Numbers(JsonNode? array) => array!.AsArray().Select(number => (double)number!);
}
