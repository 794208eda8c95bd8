using System.Net.Sockets;
using RigController.Cli.Hosting.Feed;
using RigController.Control.Link;
using RigController.Hardware.RealTime;
using RigController.Model.Diagnostics;

namespace RigController.Cli.Hosting.Remote;

/// <summary>One client of the control process. It has two threads of its own, and only they wait if it stops reading.</summary>
internal sealed class ClientSession : IDisposable
{
    private readonly LocalHost _host;
    private readonly Socket _socket;
    private readonly WireWriter _out;
    private readonly FeedWire _feedOut;
    private readonly RigStatus _status;
    private readonly Lock _sending = new();
    private FeedQueue? _feed;
    private string? _runToStop;

    public ClientSession(LocalHost host, Socket socket)
    {
        (_host, _socket) = (host, socket);
        _out = new WireWriter(socket);
        _feedOut = new FeedWire(_out);
        _status = new RigStatus(host.Rig);
        new Thread(Serve) { Name = "control client", IsBackground = true }.Start();
    }

    public bool HasEnded { get; private set; }

    /// <summary>Tells the client how things ended, if it is still reading, and hangs up.</summary>
    public void Dispose()
    {
        if (_sending.TryEnter(TimeSpan.FromMilliseconds(100)))
        {
            try
            {
                _socket.SendTimeout = 100;
                SendUpdate();
            }
            catch (Exception error) when (WireReader.IsBreak(error))
            {
            }
            finally
            {
                _sending.Exit();
            }
        }

        _socket.Dispose();
    }

    private void Serve()
    {
        Routine? updates = null;
        try
        {
            using WireReader requests = new(_socket, RequestWire.Longest);
            lock (_sending)
            {
                Hello.Of(_host.Rig, _host.Data, _host.IsSimulated, _host.Notices).Write(_out);
                SendUpdate();
            }

            updates = new Routine("control updates", TimeSpan.FromMilliseconds(15), SendUpdate);
            while (true)
            {
                Answer(requests.Next(), requests);
            }
        }
        catch (Exception)
        {
            // Whatever a client does, the worst that follows is the end of its connection.
            _socket.Dispose();
        }

        updates?.Dispose();
        Leave();
    }

    private void Leave()
    {
        if (_feed is not null)
        {
            _host.Feed.Detach(_feed);
        }

        if (_runToStop is not null && _host.Status().Host.RunId == _runToStop)
        {
            _host.StopIfRunning("lost client");
        }

        HasEnded = true;
    }

    private void Answer(Message message, WireReader request)
    {
        var id = request.ReadInt32();
        var isExpired = MonotonicClock.Now > request.ReadInt64();
        var (verdict, text) = (Verdict.Done, "");
        try
        {
            text = Perform(message, request, isExpired);
        }
        catch (Exception error) when (error is RefusedException or BadInputException)
        {
            (verdict, text) = (error is RefusedException ? Verdict.Refused : Verdict.BadInput, error.Message);
        }

        lock (_sending)
        {
            SendUpdate();
            _out.Begin(Message.Reply);
            _out.Write(id);
            _out.Write((byte)verdict);
            _out.Write(text);
            _out.End();
            _out.Send();
        }
    }

    /// <summary>A request that its sender has given up on must not act later, unless it is STOP.</summary>
    private string Perform(Message message, WireReader request, bool isExpired)
    {
        switch (message)
        {
            case Message.Subscribe when _feed is null:
                _feed = new FeedQueue(_host.Rig);
                _host.Feed.Attach(_feed);
                return "";
            case Message.Subscribe:
                return "";
            case Message.Start when !isExpired:
                var start = RequestWire.ReadStart(request);
                var run = _host.Start(start.Run, start.AnswersPrompts);
                _runToStop = start.StopsWithClient ? run : null;
                return run;
            case Message.Command when RequestWire.ReadCommand(request) is var command
                && (!isExpired || command.Kind == CommandKind.Stop):
                _host.Send(command);
                return "";
            default:
                throw new RefusedException("The request came too late.");
        }
    }

    /// <summary>
    /// The status is taken first and sent last, so a client has a run's events before it learns that the run is over.
    /// </summary>
    private void SendUpdate()
    {
        lock (_sending)
        {
            _host.CopyStatusTo(_status);
            _feed?.DeliverTo(_feedOut);
            StatusWire.Write(_out, _status, _host.Lateness ?? default);
            _out.Send();
        }
    }
}
