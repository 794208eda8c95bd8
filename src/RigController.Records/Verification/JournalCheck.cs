using RigController.Control.Seams;
using RigController.Model.Units;
using RigController.Records.Journal;
using RigController.Records.Runs;

namespace RigController.Records.Verification;

/// <summary>Reads every block of a journal, and counts what is missing from the running totals that its records carry.</summary>
internal sealed class JournalCheck
{
    private readonly StoredRun _run;
    private readonly double _zero;
    private readonly List<Problem> _problems = [];
    private readonly Dictionary<(RecordType Type, int Source), Progress> _seen = [];
    private bool _ended;
    private bool _closed;

    private JournalCheck(StoredRun run)
    {
        _run = run;
        _zero = run.Zero;
    }

    public static List<Problem> Of(StoredRun run) => new JournalCheck(run).Check();

    private static string Seconds(double time) => $"{Numbers.Format(Math.Round(time, 6), 12)} s";

    private List<Problem> Check()
    {
        var running = _run.IsBeingWritten;
        using var journal = _run.OpenJournal();
        var soundTo = 0L;
        while (journal.MoveNext(Contents.All))
        {
            Unreadable(soundTo, journal.Offset, "damaged");
            soundTo = journal.Offset + BlockHeader.Size + journal.Block.Length;
            while (journal.TryTake(out var record))
            {
                Count(record, journal.Block.Time);
            }
        }

        if (running)
        {
            return _problems;
        }

        Unreadable(soundTo, journal.Length, "a torn or damaged tail");
        if (!_ended && !_closed)
        {
            var message = $"The run has no end: nothing is stored after {Seconds(journal.Block.Time)}.";
            _problems.Add(new Problem(ProblemKind.Interrupted, RunFiles.Journal, message, From: journal.Block.Time));
        }

        return _problems;
    }

    private void Unreadable(long from, long to, string what)
    {
        if (to > from)
        {
            var message = $"{RunFiles.Journal}: bytes {from} to {to - 1} are {what}.";
            _problems.Add(new Problem(ProblemKind.Damage, RunFiles.Journal, message, to - from));
        }
    }

    private void Count(Record record, double blockTime)
    {
        var head = record.Head;
        var isTotal = head.Type == RecordType.Total;
        var type = isTotal ? (RecordType)head.Position : head.Type;
        var seen = _seen.GetValueOrDefault((type, head.Source));
        var missing = head.Before - seen.Count;
        _closed |= isTotal;
        if (missing < 0)
        {
            return;
        }

        var time = type switch
        {
            _ when isTotal => blockTime,
            RecordType.Event => Note(EventCodec.Read(record)),
            RecordType.Frame => head.FrameTime - _zero,
            _ => 0,
        };
        if (missing > 0 && type == RecordType.Samples && head.Source < _run.Header.Channels.Count)
        {
            var first =
                seen.Count > 0 ? seen.NextIndex
                : isTotal ? (long?)null
                : head.Position - missing;
            MissingSamples(_run.Header.Channels[head.Source], missing, first, isTotal ? first + missing : head.Position);
        }
        else if (missing > 0)
        {
            var (kind, name) =
                type == RecordType.Frame
                    ? (ProblemKind.Frames, _run.Header.Cameras.ElementAtOrDefault(head.Source)?.Name ?? "camera")
                    : (ProblemKind.Events, "events");
            var message =
                $"{name}: {missing} {(kind == ProblemKind.Frames ? "frame(s) " : "")}missing "
                + $"between {Seconds(seen.Time)} and {Seconds(time)}.";
            _problems.Add(new Problem(kind, name, message, missing, seen.Time, time));
        }

        _seen[(type, head.Source)] = new Progress(head.Before + record.Count, head.Position + record.Count, time);
    }

    private void MissingSamples(RunChannel channel, long missing, long? first, long? end)
    {
        var clock = new SampleClock(channel.Rate, _zero);
        var (from, to) =
            first is { } a && end is { } b ? (clock.TimeOf(a), clock.TimeOf(b - 1)) : ((double?)null, (double?)null);
        var when = from is { } start && to is { } stop ? $"from {Seconds(start)} to {Seconds(stop)}" : "which is all it had";
        var message = $"{channel.Name}: {missing} sample(s) missing, {when}.";
        _problems.Add(new Problem(ProblemKind.Samples, channel.Name, message, missing, from, to));
    }

    private double Note(RigEvent happening)
    {
        var time = _run.Header.IsLog ? (happening.Tick * _run.Header.Tick) - _zero : happening.Time;
        _ended |= happening.Kind == EventKind.End;
        if (happening.Kind == EventKind.Gap)
        {
            var length = double.IsFinite(happening.Number) ? happening.Number : 0;
            var message = $"{happening.Name}: {Seconds(length)} went unlogged at {Seconds(time)}, as the run recorded.";
            _problems.Add(new Problem(ProblemKind.Gap, happening.Name, message, From: time, To: time + length));
        }

        return time;
    }

    private readonly record struct Progress(long Count, long NextIndex, double Time);
}
