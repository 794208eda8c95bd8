using RigController.Control.Link;

namespace RigController.Panel.Station;

/// <summary>What a network client wants to do, waiting for someone at the rig to agree.</summary>
/// <param name="Number">Counts requests, so that a late confirmation cannot agree to a different one.</param>
/// <param name="Client">Who asks.</param>
/// <param name="Run">The run to start; null asks for manual control.</param>
internal sealed record RemoteRequest(int Number, Client Client, RunRequest? Run)
{
    public string Description => Run is null
        ? "use manual control"
        : string.Join(", ", Run.Parameters.Select(pair => $"{pair.Key} = {pair.Value}").Prepend($"start {Run.Procedure}"));
}

/// <summary>Keeps the one open request from the network, and the leave that was given for manual control.</summary>
internal sealed class RemoteConsent(TimeProvider clock)
{
    public static readonly TimeSpan RequestLife = TimeSpan.FromSeconds(60);
    public static readonly TimeSpan ManualLife = TimeSpan.FromMinutes(5);

    private readonly Lock _lock = new();
    private (RemoteRequest? Request, long At) _open;
    private (string? ClientId, long At) _manual;
    private int _count;

    public RemoteRequest? Open
    {
        get
        {
            lock (_lock)
            {
                return clock.GetElapsedTime(_open.At) < RequestLife ? _open.Request : null;
            }
        }
    }

    public RemoteRequest Ask(Client client, RunRequest? run)
    {
        lock (_lock)
        {
            if (run is null && Open is { Run: null } same && same.Client == client)
            {
                return same;
            }

            var request = new RemoteRequest(++_count, client, run);
            _open = (request, clock.GetTimestamp());
            return request;
        }
    }

    /// <summary>Closes the request and returns it. Agreeing to one for manual control gives that leave.</summary>
    public RemoteRequest Close(int number, bool agreed)
    {
        lock (_lock)
        {
            if (Open is not { } request || request.Number != number)
            {
                throw new RefusedException("That request has lapsed or been replaced.");
            }

            _open = default;
            _manual = agreed && request.Run is null ? (request.Client.Id, clock.GetTimestamp()) : _manual;
            return request;
        }
    }

    public bool AllowsManual(Client client)
    {
        lock (_lock)
        {
            return _manual.ClientId == client.Id && clock.GetElapsedTime(_manual.At) < ManualLife;
        }
    }

    /// <summary>Drops the open request and any leave.</summary>
    public void Clear()
    {
        lock (_lock)
        {
            _open = default;
            _manual = default;
        }
    }
}
