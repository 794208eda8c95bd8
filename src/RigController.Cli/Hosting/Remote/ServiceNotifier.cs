using System.Net.Sockets;

namespace RigController.Cli.Hosting.Remote;

/// <summary>
/// Tells systemd how the control process is. The library's notifier makes a new socket, and garbage, for every ping.
/// </summary>
internal sealed class ServiceNotifier : IDisposable
{
    private readonly Socket? _socket;

    public ServiceNotifier()
    {
        if (Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is { Length: > 1 } path)
        {
            _socket = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { Blocking = false };
            _socket.Connect(new UnixDomainSocketEndPoint(path[0] == '@' ? "\0" + path[1..] : path));
        }
    }

    public void Ready() => Send("READY=1"u8);

    /// <summary>Only while ticks are being made.</summary>
    public void Healthy() => Send("WATCHDOG=1"u8);

    public void Dispose() => _socket?.Dispose();

    private void Send(ReadOnlySpan<byte> state) => _socket?.Send(state, SocketFlags.None, out _);
}
