using RigController.Control.Seams;
using RigController.Records.Journal;
using RigController.Records.Runs;
using RigController.Records.Storage;
using RigController.Records.Verification;

namespace RigController.Records.Tests.Journal;

public sealed class DamageTests : IDisposable
{
    private const int Ticks = 2000;

    private readonly ScratchFolder _scratch = new();
    private readonly StoredRun _run;
    private readonly string _journal;
    private readonly byte[] _whole;

    public DamageTests()
    {
        _run = SteppedRun.Complete(new DataFolder(_scratch.Root, new TroubledDisk(), new SteppedClock()), Ticks);
        _journal = Path.Combine(_run.Folder, RunFiles.Journal);
        _whole = File.ReadAllBytes(_journal);
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_checksum_is_that_of_rfc_3720()
    {
        Assert.Equal(0xE3069283, Crc32C.Of("123456789"u8));
        Assert.Equal(0x8A9136AA, Crc32C.Of(new byte[32]));
        Assert.Equal(0xE3069283, Crc32C.Of("6789"u8, Crc32C.Of("12345"u8)));
    }

    [Fact]
    public void A_sound_run_has_everything_and_no_problem()
    {
        Assert.Empty(RunCheck.Of(_run.Folder));
        Assert.Equal(Ticks * 10, SteppedRun.Stored(_run, SteppedRun.Fast).Count);
        Assert.Equal(Ticks / 100, SteppedRun.Stored(_run, SteppedRun.Slow).Count);
        Assert.Equal(new RunStatus(Outcome.Completed, null, 2), _run.Status());
        Assert.Equal(22, _run.Events().Count());
    }

    [Fact]
    public void A_flipped_bit_anywhere_costs_one_block_and_verify_names_exactly_what_went()
    {
        var random = new Random(7);
        var starts = BlockStarts();
        foreach (var (start, end) in starts.Zip(starts.Skip(1).Append(_whole.Length)))
        {
            foreach (var at in new[] { start + random.Next(BlockHeader.Size), random.Next(start + BlockHeader.Size, end) })
            {
                byte[] bytes = [.. _whole];
                bytes[at] ^= (byte)(1 << random.Next(8));
                var run = With(bytes);
                var problems = RunCheck.Of(run.Folder);

                Assert.Equal(end - start, Assert.Single(problems, problem => problem.Kind == ProblemKind.Damage).Count);
                Assert.Equal(Outcome.Completed, run.Status().Outcome);
                Assert.Equal(22 - run.Events().Count(), problems.Where(p => p.Kind == ProblemKind.Events).Sum(p => p.Count));
                AssertNamed(run, problems, SteppedRun.Fast, 10_000);
                AssertNamed(run, problems, SteppedRun.Slow, 10);
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_torn_or_zero_filled_tail_costs_only_the_tail(bool zeroFilled)
    {
        var start = BlockStarts().First(offset => offset > _whole.Length / 2);
        var sound = SteppedRun.Stored(With(_whole[..start]), SteppedRun.Fast);
        var run = With([.. _whole[..(start + 60)], .. new byte[zeroFilled ? 3_000_000 : 0]]);

        Assert.InRange(sound.Count, 9000, 11_000);
        Assert.Equal(sound, SteppedRun.Stored(run, SteppedRun.Fast));
        Assert.Equal(Outcome.Interrupted, run.Status().Outcome);
        Assert.Equal(sound.Count / 10_000.0, run.Status().Duration, 0.1);
        Assert.Equal([ProblemKind.Damage, ProblemKind.Interrupted], RunCheck.Of(run.Folder).Select(problem => problem.Kind));
    }

    [Fact]
    public void Bytes_cut_out_of_the_middle_cost_only_their_block()
    {
        var start = BlockStarts()
            .Zip(BlockStarts().Skip(1))
            .Where(block => block.Second - block.First > 5000)
            .ElementAt(5)
            .First;
        var run = With([.. _whole[..(start + 1000)], .. _whole[(start + 2003)..]]);

        Assert.Equal(Ticks / 100, SteppedRun.Stored(run, SteppedRun.Slow).Count);
        Assert.Equal(22, run.Events().Count());
        AssertNamed(run, RunCheck.Of(run.Folder), SteppedRun.Fast, 10_000);
    }

    [Fact]
    public void Either_copy_of_the_header_is_enough()
    {
        File.WriteAllText(Path.Combine(_run.Folder, RunFiles.Header), "{\"rig\": nul");

        Assert.Equal("plate", StoredRun.Open(_run.Folder).Header.Rig);
        Assert.Equal(RunFiles.Header, Assert.Single(RunCheck.Of(_run.Folder)).Name);
    }

    [Fact]
    public void An_edited_rig_file_is_noticed()
    {
        File.AppendAllText(Path.Combine(_run.Folder, "rig", "rig.yaml"), "tick: 2 ms\n");

        Assert.Equal("rig/rig.yaml", Assert.Single(RunCheck.Of(_run.Folder)).Name);
    }

    private static void AssertNamed(StoredRun run, List<Problem> problems, int channel, int rate)
    {
        var lost = Enumerable
            .Range(0, Ticks * rate / 1000)
            .Select(n => (long)n)
            .Except(SteppedRun.Stored(run, channel))
            .ToList();
        (long?, double?, double?)[] expected =
            lost.Count == 0 ? [] : [(lost.Count, lost[0] / (double)rate, lost[^1] / (double)rate)];

        Assert.InRange(lost.Count, 0, rate / 10);
        Assert.Equal(
            expected,
            problems.Where(p => p.Name == run.Header.Channels[channel].Name).Select(p => (p.Count, p.From, p.To)));
    }

    private List<int> BlockStarts() =>
        [.. Enumerable.Range(0, _whole.Length).Where(at => _whole.AsSpan(at).StartsWith("RJB1"u8))];

    private StoredRun With(byte[] journal)
    {
        File.WriteAllBytes(_journal, journal);
        return StoredRun.Open(_run.Folder);
    }
}
