using System.Net.WebSockets;
using Microsoft.Extensions.Time.Testing;
using RigController.Panel.Station;

namespace RigController.Panel.Tests.Access;

public sealed class NetworkTests
{
    private static readonly object Hold = new { procedure = "hold" };

    [Fact]
    public async Task Foreign_origins_and_hosts_are_refused_on_the_live_stream_too()
    {
        await using var rig = await ServedRig.StartAsync();
        var port = rig.Address.Port;
        foreach (
            var (header, value) in ((string, string)[])
                [
                    ("Origin", "http://elsewhere.example"),
                    ("Origin", "null"),
                    ("Origin", $"http://127.0.0.1:{port + 1}"),
                    ("Origin", $"http://127.0.0.1:{port}.elsewhere.example"),
                    ("Host", $"elsewhere.example:{port}"),
                    ("Host", $"localhost.elsewhere.example:{port}"),
                    ("Host", $"192.0.2.1:{port}"),
                ])
        {
            using var foreign = new ApiClient(rig.Address).With(header, value);
            Assert.Equal((value, 403), (value, (await foreign.GetAsync("state")).Status));
            Assert.Equal(403, (await foreign.PostAsync("runs", Hold)).Status);
            await Assert.ThrowsAsync<WebSocketException>(foreign.ConnectAsync);
        }

        using var own = new ApiClient(rig.Address)
            .With("Host", $"rig.example:{port}")
            .With("Origin", $"http://rig.example:{port}");
        Assert.Equal("idle", (string?)(await own.StateAsync())["state"]);
    }

    [Fact]
    public async Task A_stranger_gets_only_the_page_and_never_the_code()
    {
        await using var rig = await ServedRig.StartAsync();
        using var stranger = rig.Stranger();
        Assert.Equal(200, (await stranger.GetAsync("/")).Status);
        Assert.Null((await stranger.PostAsync("pairings/code")).Json["code"]);
        Assert.Contains($"Pairing code: {rig.Station.Pairings.Code()}", rig.Console, StringComparison.Ordinal);
        await Assert.ThrowsAsync<WebSocketException>(stranger.ConnectAsync);

        var refused = 0;
        foreach (var (path, operations) in (await stranger.GetAsync("openapi.json")).Json["paths"]!.AsObject())
        {
            foreach (
                var method in operations!
                    .AsObject()
                    .Select(each => each.Key)
                    .Where(m => !(m == "post" && path.Contains("/pairings"))))
            {
                var answer = await (
                    method switch
                    {
                        "get" => stranger.GetAsync(path),
                        "post" => stranger.PostAsync(path),
                        _ => stranger.DeleteAsync(path),
                    });
                Assert.Equal((path, 401), (path, answer.Status));
                refused++;
            }
        }

        Assert.True(refused > 25);
    }

    [Fact]
    public async Task Revoking_a_pairing_ends_its_stream_and_its_request()
    {
        await using var rig = await ServedRig.StartAsync();
        using var phone = await rig.PairedAsync("phone");
        using var laptop = await rig.PairedAsync("laptop");
        using var socket = await phone.ConnectAsync();
        Assert.NotNull(await ApiClient.AskAsync(socket, "{}"));
        await phone.PostAsync("runs", Hold);

        var route = $"pairings/{rig.Station.Pairings.All[0].Id}";
        Assert.Equal(409, (await laptop.DeleteAsync(route)).Status);
        Assert.Equal(200, (await rig.Local.DeleteAsync(route)).Status);
        Assert.Null(await ApiClient.AskAsync(socket, "{}"));
        Assert.Equal(401, (await phone.GetAsync("state")).Status);
        Assert.Null(rig.Station.Request);
        Assert.Null(rig.Station.Control.Holder);
    }

    [Fact]
    public async Task A_start_from_the_network_waits_for_someone_at_the_rig()
    {
        FakeTimeProvider clock = new();
        await using var rig = await ServedRig.StartAsync(clock: clock);
        using var phone = await rig.PairedAsync("phone");
        Assert.Equal(202, (await phone.PostAsync("runs", Hold)).Status);
        Assert.Equal(409, (await phone.PostAsync("requests/1/confirm")).Status);

        clock.Advance(TimeSpan.FromSeconds(61));
        Assert.Equal(409, (await rig.Local.PostAsync("requests/1/confirm")).Status);

        await phone.PostAsync("runs", Hold);
        await phone.PostAsync("runs", new { procedure = "overheat" });
        Assert.Equal(409, (await rig.Local.PostAsync("requests/2/confirm")).Status);
        await rig.Local.PostAsync("stop");
        Assert.Equal(409, (await rig.Local.PostAsync("requests/3/confirm")).Status);
        Assert.Empty((await phone.GetAsync("runs")).Json.AsArray());

        await phone.PostAsync("runs", Hold);
        Assert.NotNull(await rig.Station.ConfirmAsync(Client.Panel, 4));
        var state = await phone.StateAsync();
        Assert.Equal(("running", true), ((string?)state["state"], (bool)state["control"]!["yours"]!));
    }

    [Fact]
    public async Task The_arm_key_stands_for_a_confirmation()
    {
        await using var rig = await ServedRig.StartAsync();
        using var phone = await rig.PairedAsync("phone");
        rig.Station.IsArmed = true;
        Assert.Equal(201, (await phone.PostAsync("runs", Hold)).Status);
    }

    [Fact]
    public async Task Manual_control_from_the_network_needs_leave_that_lapses()
    {
        FakeTimeProvider clock = new();
        await using var rig = await ServedRig.StartAsync(clock: clock);
        using var phone = await rig.PairedAsync("phone");
        Assert.Equal(409, (await phone.PostAsync("outputs/lamp", new { value = true })).Status);
        Assert.Equal(409, (await phone.PostAsync("axes/probe/jog", new { direction = 1 })).Status);
        await rig.Local.PostAsync("requests/1/confirm");
        Assert.Equal(1, (int)(await phone.PostAsync("outputs/lamp", new { value = true })).Json["outputs"]!["lamp"]!["value"]!);

        clock.Advance(TimeSpan.FromMinutes(5));
        Assert.Equal(200, (await phone.PostAsync("outputs/lamp", new { value = false })).Status);
        Assert.Equal(409, (await phone.PostAsync("outputs/lamp", new { value = true })).Status);
    }

    [Fact]
    public async Task One_client_has_control_while_it_watches_and_any_may_stop()
    {
        FakeTimeProvider clock = new();
        await using var rig = await ServedRig.StartAsync(clock: clock);
        using var phone = await rig.PairedAsync("phone");
        using var laptop = await rig.PairedAsync("laptop");
        rig.Station.IsArmed = true;
        await phone.PostAsync("runs", Hold);
        using var socket = await phone.ConnectAsync();
        for (var i = 0; i < 3; i++)
        {
            await ApiClient.AskAsync(socket, "{}");
            clock.Advance(TimeSpan.FromSeconds(20));
            Assert.Contains("held by phone", (await laptop.PostAsync("pause")).Error, StringComparison.Ordinal);
            Assert.Equal(409, (await laptop.PostAsync("control")).Status);
        }

        clock.Advance(TimeSpan.FromSeconds(11));
        Assert.Equal(200, (await laptop.PostAsync("pause")).Status);
        await rig.Station.ResumeAsync(Client.Panel);
        Assert.Equal(409, (await laptop.PostAsync("pause")).Status);
        Assert.Equal(200, (await phone.PostAsync("stop")).Status);
        Assert.Equal("stopped", (string?)(await phone.UntilStoredAsync())["run"]!["outcome"]);
    }
}
