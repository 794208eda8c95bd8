using RigController.Control.Seams;
using RigController.Records.Runs;
using RigController.Records.Verification;

namespace RigController.Records.Tests.Journal;

public sealed class PowerCutTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_thousand_power_cuts_lose_no_synced_sample_and_nothing_older_than_250_ms()
    {
        var other = new DataFolder(_scratch["other"], new TroubledDisk(), new SteppedClock());
        using (var run = new SteppedRun(other) { Bias = 1 })
        {
            run.Advance(3000);
        }

        var rubbish = File.ReadAllBytes(Path.Combine(other.Open("last").Folder, RunFiles.Journal));
        var cuts = Enumerable
            .Range(0, 50)
            .SelectMany(seed => Cuts(seed, random => new PowerCutDisk(random) { Rubbish = rubbish }))
            .ToList();

        Assert.Equal(1000, cuts.Count);
        Assert.DoesNotContain(cuts, cut => cut.LostSynced || cut.LostSeconds > 0.25);
        Assert.InRange(cuts.Count(cut => cut.Torn), 200, 1000);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void The_model_catches_a_writer_whose_syncs_do_nothing(bool folders, bool files)
    {
        var cuts = Cuts(1, random => new PowerCutDisk(random) { IgnoresFolderSyncs = folders, IgnoresFileSyncs = files });

        Assert.Contains(cuts, cut => cut.LostSynced);
    }

    // Twenty cuts through one run, each judged as if it were the only one. Half fall inside a sync, which takes up to 60 ms.
    private List<Cut> Cuts(int seed, Func<Random, PowerCutDisk> makeDisk)
    {
        const int Wanted = 20;
        var random = new Random(seed);
        var disk = makeDisk(random);
        var data = new DataFolder(_scratch[$"live-{seed}"], disk, new SteppedClock());
        List<Cut> cuts = [];

        // A cut while the folder is being made promises nothing, but must leave something that can be looked at.
        disk.Syncing = () => _ = random.Next(8) == 0 ? Judge(disk, data, 0, 0) : null;
        using var run = new SteppedRun(data);
        long syncing = 0,
            synced = 0;
        disk.Synced = () => synced = syncing;
        disk.Syncing = () =>
        {
            (syncing, run.Steps) = (run.Tick, false);
            run.Advance(random.Next(60)).Steps = true;
            cuts.AddRange(cuts.Count < Wanted && random.Next(4) > 0 ? [Judge(disk, data, run.Tick, synced)] : []);
        };
        while (cuts.Count < Wanted)
        {
            run.Advance(random.Next(1, 200));
            cuts.AddRange(cuts.Count < Wanted ? [Judge(disk, data, run.Tick, synced)] : []);
        }

        return cuts;
    }

    private Cut Judge(PowerCutDisk disk, DataFolder live, long tick, long synced)
    {
        var found = new DataFolder(_scratch["found"]);
        disk.CutInto(live.Root, found.Root);
        try
        {
            var problems = found.RunIds().SelectMany(id => RunCheck.Of(found.FolderOf(id))).ToList();
            if (found.RunIds() is not [var id] || found.TryOpen(id) is not { } run)
            {
                return new Cut(LostSynced: true, tick / 1000.0, Torn: true);
            }

            long Unbroken(int channel) =>
                SteppedRun.Stored(run, channel).TakeWhile((number, place) => number == place).LongCount();
            var outputs = run.Events()
                .Where(one => one.Kind == EventKind.Output)
                .TakeWhile((one, place) => one.Tick == place * 100)
                .Count();
            var keptTo = Math.Min(Unbroken(SteppedRun.Fast) / 10, 100 * Math.Min(Unbroken(SteppedRun.Slow), outputs));
            Assert.Equal(Outcome.Interrupted, run.Status().Outcome);
            var lostFile = problems.Exists(problem => problem.Kind == ProblemKind.Damage && problem.Name != RunFiles.Journal);
            return new Cut(keptTo < synced || lostFile, (tick - keptTo) / 1000.0, problems.Exists(problem => problem.IsHarm));
        }
        finally
        {
            Directory.Delete(found.Root, recursive: true);
        }
    }

    private sealed record Cut(bool LostSynced, double LostSeconds, bool Torn);
}
