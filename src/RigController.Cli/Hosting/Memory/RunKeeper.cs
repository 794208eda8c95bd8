using RigController.Control.Link;
using RigController.Model.Diagnostics;
using RigController.Model.Rigs;
using RigController.Records.Runs;

namespace RigController.Cli.Hosting.Memory;

/// <summary>
/// The host's side that touches the disk: each run's journal, and the state that outlives the process. One caller at a
/// time.
/// </summary>
internal sealed class RunKeeper
{
    private readonly DataFolder _data;
    private readonly RigModel _rig;
    private readonly string? _stateFile;
    private KeptState _saved;
    private RunWriter? _journal;
    private string? _stateAlarm;
    private string? _journalAlarm;
    private long _retryAt;
    private DateTime _seenWritten;

    /// <param name="data">Where runs go.</param>
    /// <param name="rig">Whose runs.</param>
    /// <param name="stateFile">Null for a simulated run that starts unlatched and leaves no latch.</param>
    public RunKeeper(DataFolder data, RigModel rig, string? stateFile)
    {
        (_data, _rig, _stateFile) = (data, rig, stateFile);
        if (stateFile is not null)
        {
            _saved = KeptState.Read(stateFile);
            Restored = _saved.Settled(data);
            InterruptedRun = Restored.InterruptedRun;
            Save(Restored);
            _journalAlarm = data.Obstacle();
        }
    }

    public KeptState Restored { get; }

    public string? InterruptedRun { get; private set; }

    /// <summary>The latest run whose journal is closed.</summary>
    public string? StoredRun { get; private set; }

    /// <summary>Whether every run that was opened has been stored or discarded.</summary>
    public bool IsClosed { get; private set; } = true;

    public string? Alarm =>
        (_journal?.Health is { } health and not RecordingHealth.Good ? health.Words() : _journalAlarm) ?? _stateAlarm;

    /// <summary>
    /// Opens a journal and notes it on the disk first, so that a crash from now on is known to have interrupted it.
    /// </summary>
    public RunWriter Open(RunHeader header, Pacing pacing)
    {
        _journal = _data.CreateRun(header, _rig.Files, pacing);
        (_journalAlarm, IsClosed) = (null, false);
        Save(_saved with { OpenRun = _journal.Id });
        if (_stateAlarm is { } alarm)
        {
            Discard();
            throw new BadInputException(alarm);
        }

        return _journal;
    }

    /// <summary>The engine took the run.</summary>
    public void Confirm() => InterruptedRun = null;

    /// <summary>The engine would not take the run, so it never was one.</summary>
    public void Discard()
    {
        var journal = _journal!;
        (_journal, IsClosed) = (null, true);
        journal.Dispose();
        _data.Remove(journal.Id);
        Save(_saved with { OpenRun = null });
    }

    /// <summary>Whether <c>rig reset</c> has cleared the file, which is how it reaches a twin that has no socket.</summary>
    public bool WasResetFromOutside()
    {
        if (_stateFile is null || _saved.TripCause is null || File.GetLastWriteTimeUtc(_stateFile) == _seenWritten)
        {
            return false;
        }

        _seenWritten = File.GetLastWriteTimeUtc(_stateFile);
        var found = KeptState.Read(_stateFile);
        var wasReset = _stateAlarm is null && found.TripCause is null;
        _saved = wasReset ? found : _saved;
        return wasReset;
    }

    /// <summary>Brings the disk up to date with a status: its latch first, then the end of its run.</summary>
    public void Follow(RigStatus status, bool hasHalted, IRigHost host)
    {
        Save(_saved with { TripCause = status.TripCause, TripDetail = status.TripDetail });
        if (_journal is not { } journal || status.Host.RunId != journal.Id || (status.Run.IsActive && !hasHalted))
        {
            return;
        }

        journal.Dispose();
        _journalAlarm = journal.Health is not (RecordingHealth.Good or RecordingHealth.LowSpace) ? journal.Health.Words()
            : journal.HasGaps ? $"The data disk fell behind: run {journal.Id} has gaps, which its events list."
            : null;
        _journal = null;
        SaveTiming(journal.Id, host.Lateness);
        Save(_saved with { OpenRun = status.Run.IsActive ? journal.Id : null, InterruptedRun = null });
        (StoredRun, IsClosed) = (journal.Id, true);
    }

    private void SaveTiming(string id, Lateness? lateness)
    {
        if (lateness is not { } late)
        {
            return;
        }

        try
        {
            ResultValue[] values =
            [
                new("late_p50", late.P50, "us"),
                new("late_p99", late.P99, "us"),
                new("late_max", late.Max, "us"),
                new("missed_ticks", late.Missed, ""),
            ];
            _data.TryOpen(id)?.Results.Save(new ResultGroup("timing", "tick", values, []));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadInputException)
        {
            _journalAlarm ??= error.Message;
        }
    }

    /// <summary>A write that fails is tried again every few seconds, or as soon as there is something new to keep.</summary>
    private void Save(KeptState state)
    {
        if (_stateFile is null || (state == _saved && (_stateAlarm is null || Environment.TickCount64 < _retryAt)))
        {
            return;
        }

        try
        {
            _saved = state;
            state.Write(_data.Disk, _stateFile);
            _stateAlarm = null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _stateAlarm = $"A trip would not stay latched across a restart: {error.Message}";
            _retryAt = Environment.TickCount64 + 5000;
        }
    }
}
