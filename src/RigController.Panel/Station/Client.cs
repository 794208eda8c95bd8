namespace RigController.Panel.Station;

/// <summary>Where a client is, from farthest to nearest the rig.</summary>
internal enum Seat
{
    Network,

    /// <summary>The station's own computer: its touch screen, its console, a script on loopback.</summary>
    Local,

    /// <summary>The display and buttons on the rig.</summary>
    Panel,
}

/// <summary>Someone who gives commands.</summary>
/// <param name="Id">Tells clients apart.</param>
/// <param name="Name">What the panels and the journal call it.</param>
/// <param name="Seat">Where it is.</param>
internal sealed record Client(string Id, string Name, Seat Seat)
{
    public static readonly Client Panel = new("panel", "panel", Seat.Panel);
    public static readonly Client Local = new("local", "this computer", Seat.Local);

    public bool IsAtRig => Seat != Seat.Network;

    /// <summary>What its commands are journaled with. A network client cannot pass for another by its choice of name.</summary>
    public string Source => IsAtRig ? Id : $"network {Id} ({Name})";
}
