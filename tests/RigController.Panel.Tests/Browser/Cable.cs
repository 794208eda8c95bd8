using System.Net;
using System.Net.Sockets;

namespace RigController.Panel.Tests.Browser;

/// <summary>
/// A loopback relay in front of the station that can go silent as Wi-Fi does: nothing is closed, and whatever was sent
/// meanwhile is delivered once it is back.
/// </summary>
internal sealed class Cable : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _ended = new();
    private volatile TaskCompletionSource _plugged = new();

    public Cable(Uri station)
    {
        _listener.Start();
        PlugIn();
        _ = AcceptAsync(station.Port, _ended.Token);
    }

    public Uri Address => new($"http://{_listener.LocalEndpoint}");

    public void PullOut() => _plugged = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

    public void PlugIn() => _plugged.TrySetResult();

    public void Dispose()
    {
        _ended.Cancel();
        _listener.Dispose();
        _ended.Dispose();
    }

    private async Task AcceptAsync(int port, CancellationToken ended)
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync(ended), port, ended);
        }
    }

    private async Task RelayAsync(TcpClient browser, int port, CancellationToken ended)
    {
        using (browser)
        {
            using var station = new TcpClient { NoDelay = true };
            await station.ConnectAsync(IPAddress.Loopback, port, ended);
            await Task.WhenAny(CopyAsync(browser, station, ended), CopyAsync(station, browser, ended));
        }
    }

    private async Task CopyAsync(TcpClient from, TcpClient to, CancellationToken ended)
    {
        var buffer = new byte[65536];
        while (await from.GetStream().ReadAsync(buffer, ended) is > 0 and var count)
        {
            await _plugged.Task.WaitAsync(ended);
            await to.GetStream().WriteAsync(buffer.AsMemory(0, count), ended);
        }
    }
}
