using LiteDB;
using RigController.Control.Seams;
using RigController.Records.Calibrations;
using RigController.Records.Catalogue;
using RigController.Records.Runs;
using RigController.Records.Tests.Journal;
using RigController.Records.Tests.Runs;

namespace RigController.Records.Tests.Catalogue;

public sealed class CatalogueTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly SteppedClock _clock = new();
    private readonly List<string> _warnings = [];
    private readonly DataFolder _data;
    private readonly string[] _ids;

    public CatalogueTests()
    {
        _data = new DataFolder(_scratch["data"], new TroubledDisk(), _clock);
        _data.Calibrations.Add(new CalibrationRecord("plate", "tc", "zero", 1, 0.5));
        var first = ExampleRun.Write(_data);
        _clock.Wall += TimeSpan.FromDays(2);
        _ids = [first.Id, SteppedRun.Complete(_data, 100, SteppedRun.Header with { Rig = "jet", Procedure = "measure" }).Id];
    }

    private string Database => Path.Combine(_data.Root, "catalogue.db");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Filters_choose_by_rig_procedure_outcome_date_and_tag()
    {
        string[] Ids(RunFilter filter) => [.. new RunCatalogue(_data).List(filter).Select(entry => entry.Id)];

        Assert.Equal(_ids, Ids(new() { Since = new(2026, 3, 14), Until = new(2026, 3, 16) }));
        Assert.Equal(_ids[1..], Ids(new() { Rig = "JET" }));
        Assert.Equal(_ids[..1], Ids(new() { Procedure = "quench" }));
        Assert.Equal(_ids[..1], Ids(new() { Outcome = "tripped" }));
        Assert.Equal(_ids[1..], Ids(new() { Since = new(2026, 3, 15) }));
        Assert.Equal(_ids[..1], Ids(new() { Until = new(2026, 3, 15) }));
        Assert.Equal(_ids[1..], Ids(new() { Simulated = false }));
        Assert.Equal(_ids[..1], Ids(new() { Tags = ["Day 1", "thesis"] }));
        Assert.Empty(Ids(new() { Tags = ["thesis", "other"] }));
    }

    [Fact]
    public void A_garbled_or_truncated_catalogue_is_set_aside_whole_and_rebuilt_with_nothing_lost()
    {
        var expected = Listing();
        var random = new Random(18);
        for (var round = 0; round < 12; round++)
        {
            var bytes = File.ReadAllBytes(Database);
            bytes = round % 3 == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
            bytes[round % 3 == 1 ? bytes.AsSpan().IndexOf("tripped"u8) : random.Next(bytes.Length)] ^= 0x10;
            File.WriteAllBytes(Database, bytes);

            Assert.Equal(expected, Listing());
            Assert.Equal(round + 1, _warnings.Count);
            Assert.Contains(
                Directory.GetFiles(_scratch["data/set-aside"], "*", SearchOption.AllDirectories),
                path => File.ReadAllBytes(path).SequenceEqual(bytes));
        }

        using var database = new LiteDatabase(new ConnectionString { Filename = Database, ReadOnly = true });
        Assert.Equal(116_234.5, database.GetCollection("results").FindById(_ids[0])["values"][0]["value"].AsDouble);
        Assert.Equal(0.5, database.GetCollection("calibrations").FindById(1)["offset"].AsDouble);
    }

    [Fact]
    public void A_missing_catalogue_or_a_stray_log_changes_no_listing()
    {
        var station = new RunCatalogue(_data);
        var expected = Listing();
        station.List();
        File.Delete(Database);
        station.List();

        Assert.True(File.Exists(Database));
        _scratch.Write("data/catalogue-log.db", "half a page");
        Assert.Equal(expected, Listing());
        Assert.Single(_warnings);
    }

    [Fact]
    public void A_stale_catalogue_follows_runs_that_are_copied_in_tagged_cut_short_and_removed()
    {
        var station = new RunCatalogue(_data);
        station.List();
        var visitor = SteppedRun.Complete(new DataFolder(_scratch["elsewhere"], new TroubledDisk(), _clock), 1000);
        Directory.Move(visitor.Folder, _data.FolderOf(visitor.Id));
        _data.Open(_ids[0]).Tags.Remove("THESIS");
        _data.Remove(_ids[1]);

        Assert.Equal(
            [(_ids[0], "tripped", 1), (visitor.Id, "completed", 0)],
            station.List().Select(e => (e.Id, e.Status.Word, e.Tags.Count)));
        var journal = Path.Combine(_data.FolderOf(visitor.Id), RunFiles.Journal);
        File.WriteAllBytes(journal, File.ReadAllBytes(journal)[..30_000]);
        Assert.Equal(Outcome.Interrupted, new RunCatalogue(_data).List()[1].Status.Outcome);
    }

    [Fact]
    public void A_running_run_becomes_interrupted_when_its_writer_goes()
    {
        var station = new RunCatalogue(_data);
        using (new SteppedRun(_data).Advance(500))
        {
            Assert.Equal("running", station.List()[^1].Status.Word);
        }

        Assert.Equal("interrupted", station.List()[^1].Status.Word);
    }

    [Fact]
    public async Task Clients_that_query_without_pause_cost_no_sample_and_grow_no_log()
    {
        var logging = Task.Run(
            () =>
            {
                for (var i = 0; i < 8; i++)
                {
                    using var run = new SteppedRun(_data, Pacing.FreeRunning);
                    run.Advance(20_000).Event(new RigEvent(EventKind.End, "completed"));
                }
            },
            TestContext.Current.CancellationToken);
        var log = new FileInfo(_scratch["data/catalogue-log.db"]);
        void Query()
        {
            while (!logging.IsCompleted)
            {
                Assert.Equal(_ids, new RunCatalogue(_data).List().Take(2).Select(entry => entry.Id));
            }
        }

        await Task.WhenAll([
            logging,
            .. Enumerable.Range(0, 3).Select(_ => Task.Factory.StartNew(Query, TaskCreationOptions.LongRunning)),
        ]);

        Assert.All(
            _data.RunIds().Skip(2),
            id => Assert.Equal(200_000, SteppedRun.Stored(_data.Open(id), SteppedRun.Fast).Count));
        Assert.Equal(10, new RunCatalogue(_data).List().Count);
        Assert.False(log.Exists || Directory.Exists(_scratch["data/set-aside"]));
        Assert.InRange(new FileInfo(Database).Length, 1, 200_000);
    }

    private string[] Listing() =>
        [.. new RunCatalogue(_data, _warnings.Add).List().Select(entry => entry.ToJson().ToJsonString())];
}
