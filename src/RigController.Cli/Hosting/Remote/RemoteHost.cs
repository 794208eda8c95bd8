using RigController.Cli.Hosting.Feed;
using RigController.Control.Link;
using RigController.Control.Seams;
using RigController.Hardware.RealTime;
using RigController.Model.Diagnostics;
using RigController.Model.Rigs;

namespace RigController.Cli.Hosting.Remote;

/// <summary>The link to a control process behind its socket.</summary>
internal sealed class RemoteHost : IRigHost
{
    public const string Silent = "The control process does not answer.";

    private const long StaleAfter = 1500 * MonotonicClock.Millisecond;

    private readonly ControlFinder _finder;
    private readonly HardwareUse _use;
    private readonly LiveFeed _feed;
    private readonly RigStatus _latest;
    private readonly Thread _listener;
    private volatile ControlConnection? _connection;
    private volatile bool _isDisposed;
    private volatile bool _wantsFeed;
    private string _whyLost = Silent;
    private string? _started;
    private Lateness _lateness;
    private long _heardAt;

    /// <summary>
    /// Connects, and throws <see cref="BadInputException"/> if it cannot. A station waits instead for a service's process.
    /// </summary>
    public RemoteHost(RigModel rig, ControlFinder finder, HardwareUse use)
    {
        (Rig, _finder, _use) = (rig, finder, use);
        _feed = new LiveFeed(rig);
        _latest = new RigStatus(rig);
        Array.Fill(_latest.Values, double.NaN);
        Array.Fill(_latest.Inputs, SampleStatus.NotYetRead);
        if (!(use.IsStation && ControlFinder.IsLeftToService))
        {
            Connect();
        }

        _listener = new Thread(Listen) { Name = "control link", IsBackground = true };
        _listener.Start();
    }

    public RigModel Rig { get; }

    public IReadOnlyList<string> Notices { get; private set; } = [];

    public Lateness? Lateness
    {
        get
        {
            lock (_latest)
            {
                return _lateness;
            }
        }
    }

    public RigStatus Status()
    {
        RigStatus copy = new(Rig);
        lock (_latest)
        {
            _latest.CopyTo(copy);
            if (_connection is null || MonotonicClock.Now - _heardAt > StaleAfter)
            {
                copy.Host = copy.Host with { IsConnected = false, Alarm = _whyLost };
            }
        }

        return copy;
    }

    public async Task<string> StartAsync(RunRequest request)
    {
        Rig.Procedure(request.Procedure).Bind(request.Parameters);

        // Without a service there is no panel either: once this command has gone, nobody would be watching.
        StartRequest start = new(request, _use.AnswersPrompts, StopsWithClient: _finder.HasLaunched && !_use.IsStation);
        return _started = await AskAsync(Message.Start, wire => RequestWire.Write(wire, start));
    }

    public Task SendAsync(OperatorCommand command) => AskAsync(Message.Command, wire => RequestWire.Write(wire, command));

    public IDisposable Subscribe(IRunRecorder listener)
    {
        var subscription = _feed.Subscribe(listener);
        _wantsFeed = true;
        AskForFeed();
        return subscription;
    }

    public async Task WaitUntilStoredAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var isLost = _connection is null;
            var host = Status().Host;
            if (host.IsRunStored || (_started is not null && host.RunId is not null && host.RunId != _started))
            {
                return;
            }

            if (isLost)
            {
                throw new BadInputException($"The control process ended or hung during run {_started}, which is interrupted. "
                    + $"{_finder.RecoveryProblem ?? "Check that the rig is safe."} What was logged until then is kept.");
            }

            await Task.Delay(10, cancellation);
        }
    }

    public void Dispose()
    {
        var isIdle = !Status().Run.IsActive;
        _isDisposed = true;
        _connection?.Dispose();
        _listener.Join(TimeSpan.FromSeconds(2));
        _finder.Release(awaitsExit: isIdle);
    }

    private Task<string> AskAsync(Message message, Action<WireWriter> write) =>
        _connection?.AskAsync(message, write) ?? Task.FromException<string>(new RefusedException(_whyLost));

    /// <summary>Requests are served in order, so nothing need wait for this one; a failure shows as a lost connection.</summary>
    private void AskForFeed() => _ = AskAsync(Message.Subscribe, _ => { });

    private void Connect()
    {
        var connection = _finder.Connect();
        try
        {
            Take(connection);
        }
        catch (Exception error) when (WireReader.IsBreak(error))
        {
            connection.Dispose();
            throw new BadInputException(Silent, error);
        }

        Notices = connection.Hello.Notices;
        _whyLost = Silent;
        _connection = connection;
        if (_wantsFeed)
        {
            AskForFeed();
        }
    }

    private void Listen()
    {
        do
        {
            try
            {
                if (_connection is null)
                {
                    Connect();
                }

                while (!_isDisposed)
                {
                    Take(_connection!);
                }
            }
            catch (Exception error) when (WireReader.IsBreak(error) || error is BadInputException or UnauthorizedAccessException)
            {
                _whyLost = error is BadInputException ? error.Message : Silent;
            }

            if (_connection is not null && !_isDisposed)
            {
                _finder.Recover();
                _whyLost = $"{_whyLost} {_finder.RecoveryProblem}".TrimEnd();
            }

            Interlocked.Exchange(ref _connection, null)?.Dispose();
        }
        while (_use.IsStation && !SpinWait.SpinUntil(() => _isDisposed, 500));
    }

    private void Take(ControlConnection connection)
    {
        switch (connection.In.Next())
        {
            case Message.Status:
                lock (_latest)
                {
                    _lateness = StatusWire.Read(connection.In, _latest);
                    _heardAt = MonotonicClock.Now;
                }

                break;
            case Message.Reply:
                connection.TakeReply();
                break;
            case var other:
                FeedWire.Read(other, connection.In, _feed);
                break;
        }
    }
}
