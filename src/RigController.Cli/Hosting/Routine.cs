namespace RigController.Cli.Hosting;

/// <summary>
/// Work that a thread of its own repeats, and does once more when disposed. Unlike a timer it allocates nothing.
/// </summary>
internal sealed class Routine : IDisposable
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(10);

    private readonly Thread _thread;
    private readonly ManualResetEventSlim _due = new(false, spinCount: 0);
    private volatile bool _isEnding;

    public Routine(string name, TimeSpan interval, Action work)
    {
        _thread = new Thread(() => Repeat(interval, work)) { Name = name, IsBackground = true };
        _thread.Start();
    }

    /// <summary>What the latest round threw, if it did. A failing round never ends the process.</summary>
    public Exception? Failure { get; private set; }

    /// <summary>Starts the next round now.</summary>
    public void Hurry() => _due.Set();

    public void Dispose()
    {
        _isEnding = true;
        _due.Set();
        _ = Thread.CurrentThread == _thread || _thread.Join(_patience);
    }

    private void Repeat(TimeSpan interval, Action work)
    {
        for (var isLast = false; !isLast;)
        {
            _ = _isEnding || _due.Wait(interval);
            _due.Reset();
            isLast = _isEnding;
            try
            {
                work();
                Failure = null;
            }
            catch (Exception error)
            {
                Failure = error;
            }
        }
    }
}
