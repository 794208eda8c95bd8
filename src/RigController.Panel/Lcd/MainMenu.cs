using RigController.Control.Link;
using RigController.Model.Units;
using RigController.Panel.Lcd.Screens;
using RigController.Panel.Station;

namespace RigController.Panel.Lcd;

/// <summary>
/// The first menu, which offers only what the rig's state allows, and the pages that need no more than a screen.
/// </summary>
internal static class MainMenu
{
    public static Screen Of(Desk desk)
    {
        // The items are fixed as it opens, so none slides under the cursor when a step ends.
        List<Item> items = [.. Commands(desk), .. Pages(desk)];
        return new ListScreen(desk, desk.Rig.Name, () => items);
    }

    public static Screen Trip(Desk desk) =>
        new TextScreen(
            desk,
            () => $"TRIP: {desk.Status.TripCause}\n{desk.Status.TripDetail} {TripAdvice.For(desk.Rig, desk.Status)}",
            "reset",
            () => Desk.Wait(desk.Station.ResetAsync(Client.Panel)));

    public static Screen Request(Desk desk, RemoteRequest request) =>
        new TextScreen(
            desk,
            () => $"{request.Client.Name} asks to {request.Description}. A push declines.",
            "allow",
            () => Desk.Wait(desk.Station.ConfirmAsync(Client.Panel, request.Number)))
        {
            Declined = () => desk.Station.Decline(request.Number),
        };

    public static Screen Pairing(Desk desk)
    {
        var address = desk.Station.Addresses().FirstOrDefault(url => !new Uri(url).IsLoopback);
        return new TextScreen(
            desk,
            () =>
                address is null
                    ? "The web panel is not open to a network. See --urls."
                    : $"Pairing code {desk.Station.Pairings.Code()}\n{address.Replace("://", ":// ", StringComparison.Ordinal)}"
        );
    }

    private static IEnumerable<Item> Commands(Desk desk)
    {
        var (status, station) = (desk.Status, desk.Station);
        (bool Applies, Item Item)[] all =
        [
            (
                status.Prompt >= 0,
                new("Answer the prompt", () => desk.Open(ProcedureMenus.Prompt(desk, station.Prompt(status)!)))),
            (status.TripCause is not null, new("Why it tripped", () => desk.Open(Trip(desk)))),
            (status.TripCause is not null, new("Reset", () => Do(station.ResetAsync))),
            (status.Host.Alarm is not null, new("Read the alarm", () => desk.Say(status.Host.Alarm!))),
            (status.State == RigState.Idle, new("Run a procedure", () => desk.Open(desk.Procedures.Chooser()))),
            (status.Run is { IsActive: true, IsPaused: true }, new("Resume", () => Do(station.ResumeAsync))),
            (status.Run is { IsActive: true, IsPaused: false, CanPause: true }, new("Pause", () => Do(station.PauseAsync))),
            (
                status.Run is { IsActive: true, CanSkip: true },
                new("Skip this step", () => desk.Confirm("Skip this step?", "skip", Skip))),
            (status.Run.IsActive, new("Stop the run", () => desk.Confirm("Stop the run?", "stop", () => Do(station.StopAsync)))),
            (status.State == RigState.Idle, new("Manual control", () => desk.Open(ManualMenus.Outputs(desk)))),
        ];
        return all.Where(entry => entry.Applies).Select(entry => entry.Item);

        void Skip() =>
            Do(client =>
                desk.Status.Run.Step == status.Run.Step
                    ? station.SkipAsync(client)
                    : throw new RefusedException("That step has ended already."));

        void Do(Func<Client, Task> command)
        {
            Desk.Wait(command(Client.Panel));
            desk.CloseAll();
        }
    }

    private static Item[] Pages(Desk desk)
    {
        Item[] betweenRuns =
        [
            new("Last run", () => desk.Open(RunMenus.LastRun(desk))),
            new("Export to USB", () => desk.Open(RunMenus.Export(desk))),
            new("Calibrate", () => desk.Open(ManualMenus.Calibration(desk))),
        ];
        Item[] always = [new("Interlocks", () => desk.Open(Interlocks(desk))), new("Network", () => desk.Open(Network(desk)))];
        return desk.Status.Run.IsActive ? always : [.. betweenRuns, .. always, new("Power down", () => PowerDown(desk))];
    }

    private static ListScreen Interlocks(Desk desk) =>
        new(
            desk,
            "Margins",
            () =>
                desk.Rig.Interlocks.Select(
                    (interlock, index) =>
                    {
                        var state = desk.Status.Interlocks[index];
                        var value =
                            !desk.Status.Host.IsConnected ? "stale"
                            : state == InterlockState.Clear && Margin.Of(interlock, desk.Status.Values) is { } margin
                                ? $"{Numbers.Format(margin.Value, 3)} {margin.Unit}".TrimEnd()
                            : state.ToString().ToLowerInvariant();
                        return new Item(interlock.Name, () => desk.Say(interlock.Message), value);
                    }));

    private static ListScreen Network(Desk desk) =>
        new(
            desk,
            "Network",
            () =>
                [
                    new("Address and code", () => desk.Open(Pairing(desk))),
                    .. desk.Station.Pairings.All.Select(pairing => new Item(
                        $"Revoke {pairing.Name}",
                        () => desk.Confirm($"Revoke {pairing.Name}?", "revoke", () => desk.Station.Pairings.Revoke(pairing.Id))
                    )),
                ]);

    private static void PowerDown(Desk desk) =>
        desk.Confirm(
            "Power down? Any fan or pump that the Pi drives may stop. Is the rig cool?",
            "go",
            () =>
            {
                if (desk.Status.Run.IsActive)
                {
                    throw new RefusedException("A run is going. Stop it first.");
                }

                desk.Work(
                    "Powering down...",
                    async () =>
                    {
                        await (
                            desk.Station.Status().Host.IsConnected ? desk.Station.StopAsync(Client.Panel) : Task.CompletedTask);
                        await desk.Workshop.PowerDownAsync();
                        return "Powering down...";
                    });
            });
}
