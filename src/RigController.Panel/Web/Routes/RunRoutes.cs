using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using RigController.Model.Diagnostics;
using RigController.Panel.Live;
using RigController.Panel.Station;
using RigController.Panel.Web.Views;
using RigController.Records.Export;
using RigController.Records.Runs;
using RigController.Records.Storage;

namespace RigController.Panel.Web.Routes;

internal sealed record NoteRequest(string Text);

/// <summary>Stored runs. A run is named by its id, its number, or <c>last</c>.</summary>
internal static class RunRoutes
{
    private const string Binary = "application/octet-stream";

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/runs", (RunArchive runs) => runs.Catalogue.List().Select(RunSummaryView.Of))
            .WithSummary("Every run, oldest first");
        api.MapPost(
                "/runs/{run}/notes",
                (HttpContext context, RigStation station, string run, NoteRequest note) =>
                    station.NoteAsync(Gate.ClientOf(context), Open(station.Runs, run), note.Text))
            .WithSummary("Add a note to a run");
        api.MapGet("/rehearsal", Rehearsal).Produces<object>().WithSummary("What 'rig rehearse' last found for this rig");

        var one = api.MapGroup("/runs/{run}");
        one.MapGet(
                "",
                (Chores chores, RunArchive runs, string run, CancellationToken aborted) =>
                    chores.RunAsync(() => RunView.Of(Open(runs, run)), aborted))
            .WithSummary("A run's set-up, tables, notes and events");
        one.MapGet(
                "/results",
                (Chores chores, RunArchive runs, Analyst analyst, string run, int? repetition, CancellationToken aborted) =>
                    chores.RunAsync(() => ResultsOf(Open(runs, run), analyst, repetition), aborted))
            .WithSummary(
                "A run's results and figures; of a step that ran several times, the last repetition unless one is named");
        one.MapGet(
                "/trends/{channel}",
                (
                    Chores chores,
                    RunArchive runs,
                    string run,
                    string channel,
                    double? from,
                    double? to,
                    CancellationToken aborted) => chores.RunAsync(() => Trend(Open(runs, run), channel, from, to), aborted))
            .WithSummary("A channel between two times in seconds, decimated so as to keep its peaks");
        one.MapGet(
                "/frames/{camera}",
                (Chores chores, RunArchive runs, string run, string camera, CancellationToken aborted) =>
                    chores.RunAsync(() => FilmView.Of(Open(runs, run).Frames(camera)), aborted))
            .WithSummary("The times and the range of a camera's frames");
        one.MapGet("/frames/{camera}/{frame}", FrameAsync)
            .Produces<byte[]>(contentType: Binary)
            .WithSummary("One frame, counted from 0: little-endian 32-bit floats in kelvin, row by row");
        one.MapGet(
                "/report",
                (Chores chores, RunArchive runs, string run, CancellationToken aborted) =>
                    chores.RunAsync(() => Report(Open(runs, run)), aborted))
            .Produces<string>(contentType: "text/html")
            .WithSummary("The run's report, as one page");
        one.MapGet(
                "/export/csv",
                (Chores chores, HttpContext context, RunArchive runs, string run, bool frames = false) =>
                    chores.RunAsync(() => Zip(context, Open(runs, run), frames), context.RequestAborted))
            .Produces<byte[]>(contentType: "application/zip")
            .WithSummary("The run as a zip of CSV files");
        one.MapGet(
                "/export/hdf5",
                (Chores chores, RunArchive runs, string run, CancellationToken aborted) =>
                    chores.RunAsync(() => Hdf5(runs.Data, Open(runs, run)), aborted))
            .Produces<byte[]>(contentType: Binary)
            .WithSummary("The run as one HDF5 file");
    }

    private static StoredRun Open(RunArchive runs, string name)
    {
        try
        {
            return runs.Data.Open(name);
        }
        catch (BadInputException error)
        {
            throw new NotFoundException(error.Message);
        }
    }

    private static IResult Rehearsal(RigStation station) =>
        Path.Combine(station.Runs.Data.Root, "rehearsals", $"{FileNames.Safe(station.Rig.Name)}.json") is var path
        && File.Exists(path)
            ? Results.File(path, "application/json")
            : throw new NotFoundException("This rig has not been rehearsed with this data folder.");

    private static ResultsView ResultsOf(StoredRun run, Analyst analyst, int? repetition) =>
        ResultsView.Stored(run, analyst.IsPending(run), repetition ?? int.MaxValue);

    private static TrendView Trend(StoredRun run, string name, double? from, double? to)
    {
        var channel = run.Channel(name);
        var (start, end) = (from ?? 0, to ?? Math.Max(run.Status().Duration, 1e-3));
        if (!(end - start >= 1e-6 && Math.Abs(start) + Math.Abs(end) < 1e9))
        {
            throw new BadInputException("'from' and 'to' are seconds from the run's start, and 'to' is the later.");
        }

        // One bucket is spare, for the sample that falls on the very end.
        var width = (end - start) / (Envelope.Buckets - 1);
        var envelope = new Envelope(width, run.Zero + start);
        foreach (var block in run.Samples(name).TakeWhile(block => block.TimeAt(0) <= end))
        {
            var first = (int)Math.Clamp(Math.Ceiling(((start - block.TimeAt(0)) * channel.Rate) - 1e-6), 0, block.Values.Length);
            var last = (int)
                Math.Clamp(Math.Floor(((end - block.TimeAt(0)) * channel.Rate) + 1e-6) + 1, first, block.Values.Length);
            envelope.Add(block.FirstIndex + first, channel.Rate, block.Values.Span[first..last]);
        }

        return TrendView.Of(channel.Name, channel.FromSi, start, width, [.. envelope.From(0)]);
    }

    private static async Task FrameAsync(
        Chores chores,
        HttpContext context,
        RunArchive runs,
        string run,
        string camera,
        int frame)
    {
        var found = await chores.RunAsync(
            () => frame < 0 ? default : Open(runs, run).Frames(camera, frame).FirstOrDefault(),
            context.RequestAborted);
        await LiveRoutes.WriteFrameAsync(
            context.Response,
            found.Width > 0 ? found.Pixels : throw new NotFoundException("There is no such frame."));
    }

    private static IResult Report(StoredRun run) =>
        Results.File(Encoding.UTF8.GetBytes(Records.Reports.RunReport.Html(run)), "text/html", $"{run.Id}.html");

    private static IResult Zip(HttpContext context, StoredRun run, bool frames)
    {
        // Written as it is sent, on the chore's own thread: a copy on the disk could fill it under a run.
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        context.Response.ContentType = "application/zip";
        context.Response.GetTypedHeaders().ContentDisposition = new("attachment") { FileNameStar = $"{run.Id}.zip" };
        CsvExport.WriteZip(run, context.Response.Body, frames);
        return Results.Empty;
    }

    // HDF5 cannot be written in one pass. The copy goes beside the runs if there is room, because /tmp may be memory.
    private static IResult Hdf5(DataFolder data, StoredRun run)
    {
        var size = new DirectoryInfo(run.Folder).EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
        var path = Path.Combine(
            data.Obstacle(4 * size) is null ? data.Root : Path.GetTempPath(),
            $".download-{Guid.NewGuid():N}.h5");
        try
        {
            Hdf5Export.Write(run, path);
            return Results.File(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Delete), Binary, $"{run.Id}.h5");
        }
        finally
        {
            File.Delete(path);
        }
    }
}
